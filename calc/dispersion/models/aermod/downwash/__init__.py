"""PRIME, AERMOD's model of a stack's plume in the wake of one building.

Each wind direction turns the building into a block that is square to the wind. Behind the block is
a cavity of recirculating air, inside a longer wake. The plume's path is followed step by step, the
wake spreads it, and the cavity catches a share and lets that out at the ground.

    Bh, Bw, Bl  the block's height, width and length    Bs  its scale
    ξ           distance downwind of its upwind face    η   the stack's offset from its middle
    Λ           length of the cavity behind it          ξe  end of the cavity
    Zc, Yc      the cavity's height and half-width      Zw, Yw  the wake's

Lengths are in m. The code calls ξ a `place`, and x is still the distance from the stack.
"""
