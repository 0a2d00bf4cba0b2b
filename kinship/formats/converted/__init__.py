"""The workbooks and folders that `kinship convert` writes, and reads back whole."""
