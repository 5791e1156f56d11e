"""AERMOD's equations (version 24142) for flat ground, on the weather that AERSCREEN makes.

Every formula here is those programs' unless its docstring says otherwise. The search is our own.

    u∗  friction velocity, m/s            zm  mechanical mixing height, m
    w∗  convective velocity scale, m/s    zc  convective mixing height, m
    L   Monin-Obukhov length, m           zi  mixing height, m
    z0  roughness length, m               θ   potential temperature, K; γ is its gradient, K/m
    u   wind speed, m/s                   σv, σw  sideways and vertical turbulence, m/s

x is the distance downwind, from 1 m, and z a height above the ground.
"""
