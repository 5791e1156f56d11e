"""The results of dispersion modeling, as the worksheets that judge a whole site take them in."""
