"""Design loads after the IACS Common Structural Rules (CSR), Part 1, as pure functions.

Units are m, t/m³, kPa, kN and kNm, with angles in degrees. x runs forward from the aft end of the rule length, and z
up from the baseline. Every y that is passed in is the section's, to starboard; the rule's own y runs to port.
"""
