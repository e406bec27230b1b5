"""Finding and running a command.

Click's own main() exits with 1 on Ctrl-C or a closed pipe, so its other jobs are done here too:
shell completion, and the wildcards that Windows leaves to each program.
"""

import os
import re
from importlib import import_module

import click

from vcmproof import __version__
from vcmproof.cli.output import Exit, complain

_COMMANDS = ("certify", "check", "audit", "lemmas", "colour", "validate", "atlas")
_COMPLETION_VARIABLE = "_VCMPROOF_COMPLETE"
_SHELL_EXPANDS_WILDCARDS = os.name != "nt"


class _LazyCommands(click.Group):
    """Only the command that runs is imported."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = "colour" if cmd_name == "color" else cmd_name
        if name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"vcmproof.cli.{name}").command
        if ctx.resilient_parsing:  # The shell is asking for completions.
            _mark_paths(command)
        return command


@click.group(cls=_LazyCommands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__)
def commands() -> None:
    """The fewest colours (time slots) for grids and networks, with proof. Audits INRIA RR-7756.

    Exit codes: 0 verified or done, 1 refuted, 2 bad input, 3 undecided, 70 bug, 130 interrupted.
    """


def dispatch(arguments: list[str]) -> int:
    if instruction := os.environ.get(_COMPLETION_VARIABLE):
        return _complete(instruction)
    if not _SHELL_EXPANDS_WILDCARDS:
        arguments = [name for argument in arguments for name in _expanded(argument)]
    try:
        with commands.make_context("vcmproof", arguments) as context:
            return Exit(commands.invoke(context))
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return Exit.BAD_INPUT
    except click.UsageError as error:
        path = error.ctx.command_path if error.ctx else "vcmproof"
        return complain(f"{error.format_message()} See '{path} --help'.", Exit.BAD_INPUT)


def _complete(instruction: str) -> Exit:
    from click.shell_completion import shell_complete

    if shell_complete(commands, {}, "vcmproof", _COMPLETION_VARIABLE, instruction):
        known = "bash_source, zsh_source or fish_source"
        return complain(f"{_COMPLETION_VARIABLE} must be {known}", Exit.BAD_INPUT)
    return Exit.DONE


def _mark_paths(command: click.Command) -> None:
    """Click completes only its own type of path. When a command runs, it judges paths itself."""
    for parameter in command.params:
        if kind := re.search("FILE|PATH|DIR", parameter.metavar or ""):
            parameter.type = click.Path(file_okay=kind[0] != "DIR", readable=False)


def _expanded(argument: str) -> list[str]:
    """No name on Windows holds * or ?. Brackets are plain there: a[1].csv must not mean a1.csv."""
    from glob import glob

    if re.match(r"~(?:[/\\]|$)", argument):
        argument = os.path.expanduser(argument)  # noqa: PTH111 (Path would drop a final slash.)
    if not re.search("[*?]", argument):
        return [argument]
    return sorted(glob(argument.replace("[", "[[]"), recursive=True)) or [argument]  # noqa: PTH207
