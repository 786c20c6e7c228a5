"""Mandarin pronunciation: pinyin from characters, tone sandhi, and phones from pinyin."""
