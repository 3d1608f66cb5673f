"""M♮: descent by exchanges, on a laminar tree or an oracle."""
