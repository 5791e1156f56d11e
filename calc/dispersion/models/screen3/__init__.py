"""The equations of EPA's SCREEN3, version 13043, with its default options.

Every formula here is that program's unless its docstring says otherwise. Symbols: h, d and v are a
stack's height, diameter and exit velocity; Ts and Ta the gas and air temperatures; u the wind at
the release; x the distance downwind, from 1 m to 100 km; and z the receptor's height.
"""
