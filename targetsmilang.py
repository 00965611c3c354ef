"""The entry point for RPython's translator. `make` runs it, through scripts/translate.py."""

import translation


def target(driver, arguments):
    translation.configure(driver.config)  # before the VM is imported: its classes depend on the options
    from smilang.cli.main import entry_point

    return entry_point, None
