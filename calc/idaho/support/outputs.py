"""What passes between Idaho's worksheets."""

from calc.sheet import Output

PILOT_RESULT = Output[str]("an acceptable pilot test's benzene result", is_due_next=True)
