"""Speech Dispatcher: a module file, a small client, and the resident process behind them."""
