"""Whether given rings can be drawn without crossings, with a proof either way."""
