"""Japanese corpora: JSUT and JVS, laid on their written text."""
