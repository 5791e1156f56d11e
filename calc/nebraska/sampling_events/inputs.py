"""What is recorded once a system runs: each sampling event, and each point's stack."""

from calc.chemicals.vapor import MassOrVolume
from calc.nebraska.support import emission_points as common
from calc.nebraska.support.emission_points import AtPoint
from calc.nebraska.support.risk_equation import days_field
from calc.nebraska.support.scope import RiskScope
from calc.sheet import (
    Bounds,
    Choice,
    Date,
    DateAndTime,
    Heading,
    Inputs,
    LabLayout,
    Quantity,
    SiteDetails,
    Table,
    Text,
    is_below,
    rule,
)


class Sample(AtPoint):
    point = common.point_field("Point").carried_down()
    system = common.system_field().carried_down()
    date = Date("Sampled on", hint="Such as 2025-03-14.")
    flow = common.flow_field("Flow")
    benzene = common.concentration_field("Benzene")
    effluent = common.effluent_field("Benzene left", "In a stripper's effluent.")

    control = Heading("Stack sample, after a control device")
    stack_benzene = (
        MassOrVolume(
            "Benzene in the stack",
            "g/L",
            medium="air",
            offered=(*common.AIR_UNITS, "ug/L", "mg/L"),
            unit_required=True,
        )
        .also_titled("stack concentration")
        .optional()
    )
    stack_flow = (
        Quantity(
            "Stack flow",
            "L/s",
            offered=("ft3/min", "L/s", "m3/h", "m3/s"),
            unit_required=True,
            bounds=common.FLOW_BOUNDS,
        )
        .also_titled("stack flow rate")
        .optional()
    )

    data_sheets = Heading("For the data sheets only")
    method = Text("Analysis method").also_titled("analytical method").optional()
    sampled_during = Text("Sampled during", hint="Such as a pump test.").optional()
    exit_velocity = Quantity(
        "Gas exit velocity", "m/s", offered=("m/s", "ft/s", "ft/min"), unit_required=True
    ).optional()
    gas_temperature = Quantity(
        "Gas temperature",
        "K",
        offered=("degF", "degC", "K"),
        unit_required=True,
        bounds=Bounds(at_least=200, at_most=1500),
    ).optional()
    gas_pressure = Quantity(
        "Gas pressure", "kPa", offered=("inHg", "mmHg", "kPa"), unit_required=True
    ).optional()
    vacuum = (
        Quantity("Vacuum at the well", "inH2O", offered=("inH2O", "inHg", "kPa"))
        .only_when("system", common.SVE)
        .optional()
    )

    @rule("effluent")
    def a_stripper_adds_no_benzene(self) -> str | None:
        return common.MORE_OUT_THAN_IN if is_below(self.benzene, self.effluent) else None

    @rule("stack_flow")
    def a_stack_sample_needs_its_flow(self) -> str | None:
        if self.stack_flow is None and self.stack_benzene is not None:
            return "A stack sample needs the flow measured at the stack. Enter it."
        return None

    @rule("stack_benzene")
    def a_stack_flow_needs_its_sample(self) -> str | None:
        if self.stack_benzene is None and self.stack_flow is not None:
            return "Enter the stack's benzene, or remove the stack flow."
        return None


class Stack(Inputs):
    point = common.point_field("Point")
    height = Quantity("Height above ground", "m", offered=("ft", "m"), unit_required=True)
    diameter = Quantity("Pipe diameter", "cm", offered=("in", "cm"), unit_required=True)
    orientation = Choice("Orientation", {"vertical": "Vertical", "horizontal": "Horizontal"})


class PlannedPoint(Inputs):
    point = common.point_field("Point")
    system = common.system_field()


class Site(RiskScope, SiteDetails):
    operation = Heading("The system")
    days = days_field()
    start = DateAndTime(
        "Start of full-scale operation",
        hint="To see when to sample next. Such as March 14, 2025 8:00 am.",
    ).optional()
    samples = (
        Table(
            "Sampling events",
            Sample,
            row_noun="sample",
            named_by=("point", "date"),
            most_rows=1000,
            check=common.one_system_a_point,
            hint="One row for each emission point at each event, from the first.",
        )
        .linked_by("point", refers_to="points")
        .reading_lab_results(
            LabLayout(
                "point",
                {
                    "benzene": common.INFLUENT,
                    "effluent": common.EFFLUENT,
                    "stack_benzene": "The stack, after a control",
                },
                only="benzene",
                date="date",
            ),
            recorded_in="data_source",
        )
    )
    data_source = common.origin_field().optional()
    points = Table(
        "Planned emission points",
        PlannedPoint,
        row_noun="point",
        key="point",
        most_rows=200,
        hint="Each must have samples above. A link to the cancer risk fills this in.",
    ).optional()
    stacks = (
        Table(
            "Stacks",
            Stack,
            row_noun="stack",
            key="point",
            most_rows=200,
            hint="These go on the data sheets and do not affect the result.",
        )
        .linked_by("point", refers_to="points")
        .optional()
    )
