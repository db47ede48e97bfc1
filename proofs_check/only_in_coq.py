"""The statements that have a proof in Coq but no checker: name, claim, and name in Coq."""

ONLY_IN_COQ = (
    ("Uniqueness", "the test for a unique optimum", "Uniqueness_test"),
    ("Shared places", "a union holds each set's valid starts", "Shared_places"),
    ("Rounding", "a dropped split is strictly worse", "Rounding"),
    ("Empty tanks", "they may run last", "Empty_tanks_last"),
    ("Scaling", "units do not matter", "Scaling"),
    ("Scaled value", "units multiply every value alike", "Scaled_value"),
    ("Proved solver", "it returns an optimal order", "Proved_solver"),
    ("Proved bound", "no order exceeds it", "Proved_bound"),
)
