"""The rules of the paper's model, a file to a family. A method is a list of them."""

from scm.planning.constraints.plants import plant_hours, production
from scm.planning.constraints.resources import resource_hours
from scm.planning.constraints.sales import sales
from scm.planning.constraints.sending import sending_limits
from scm.planning.constraints.shipping import shipping
from scm.planning.constraints.stock import leftover
from scm.planning.model import Family

# What can physically be done. Each method follows these with its lot sizes, its aims and the stock balance.
PHYSICAL: tuple[Family, ...] = (
    shipping,
    production,
    plant_hours,
    resource_hours,
    sales,
    sending_limits,
    leftover,
)
