"""Reading Swedish text: numbers, dates, money, abbreviations and addresses."""
