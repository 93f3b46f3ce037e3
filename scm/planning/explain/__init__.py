"""Why a plan is as it is: the causes of its shortages, and what its limits are worth."""
