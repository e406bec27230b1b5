"""The entry point: it finds the command, and turns every way of ending into an exit code."""

import io
import os
import signal
import sys
from importlib import import_module

import click

from vcmproof.cli.output import Exit, complain
from vcmproof.errors import InputError, RefutedError, UndecidedError

_COMMANDS = ("certify", "check", "audit", "lemmas", "colour", "validate", "atlas")


class _LazyCommands(click.Group):
    """Only the command that runs is imported."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = "colour" if cmd_name == "color" else cmd_name
        return import_module(f"vcmproof.cli.{name}").command if name in _COMMANDS else None


@click.group(cls=_LazyCommands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="vcmproof")
def commands() -> None:
    """Exact certificates for h-hop colourings of the grid, and an audit of INRIA RR-7756.

    Exit codes: 0 verified or done, 1 refuted, 2 bad input, 3 undecided, 70 bug, 130 interrupted.
    """


def main() -> int:
    if sys.stdout is None or sys.stderr is None:  # The caller has closed one.
        return Exit.BAD_INPUT
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    status = run(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:  # Python would try again on its way out, and print a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return status


def run(arguments: list[str]) -> int:
    """Click's own main() exits with 1 on Ctrl-C or a closed pipe, and here 1 means "refuted"."""
    try:
        with commands.make_context("vcmproof", arguments) as context:
            status = commands.invoke(context)
        sys.stdout.flush()
        return Exit(status)
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return Exit.BAD_INPUT
    except click.UsageError as error:
        path = error.ctx.command_path if error.ctx else "vcmproof"
        return complain(f"{error.format_message()} See '{path} --help'.", Exit.BAD_INPUT)
    except RefutedError as error:
        return complain(error, Exit.REFUTED)
    except InputError as error:
        return complain(error, Exit.BAD_INPUT)
    except UndecidedError as error:
        return complain(f"undecided: {error}", Exit.UNDECIDED)
    except MemoryError:
        return complain("undecided: memory ran out", Exit.UNDECIDED)
    except KeyboardInterrupt:
        return complain("interrupted", Exit.INTERRUPTED)
    except BrokenPipeError:
        return Exit.INTERRUPTED
    except OSError as error:
        return complain(error, Exit.BAD_INPUT)
    except Exception as error:
        if os.environ.get("VCMPROOF_TRACEBACK"):
            import traceback

            traceback.print_exc()
        return complain(f"a bug in vcmproof: {error!r}; VCMPROOF_TRACEBACK=1 shows where", Exit.BUG)
