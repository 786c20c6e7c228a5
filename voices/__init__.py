"""Voice descriptions, their installation, and the engines that turn phones into samples."""
