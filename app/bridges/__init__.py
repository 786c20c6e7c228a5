"""Ways into the programs that users have already: Festival, Flite and Speech Dispatcher."""
