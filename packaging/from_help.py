"""usage: from_help.py PROGRAM man|completion TEMPLATE

Fills in the man page or the bash completion from what the program's --help prints.

In a help text, an entry is an indented term, two or more spaces and a description. The description
may start on the next line and run over several, all indented further."""
import re
import shlex
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Entry:
    term: str
    description: str

    def flags(self) -> list[str]:
        return re.findall(r"(?:^|, )(--?[a-zA-Z][\w-]*)", self.term)

    def values(self) -> str:
        """What completion offers after the flag."""
        value = re.sub(r"^(-[\w-]+(, )?)+[ =]?", "", self.term)
        if choices := [word for word in value.split("|") if re.fullmatch(r"[a-z0-9-]+", word)]:
            return " ".join(choices)
        if re.search(r"FILE|FOLDER|DIR|OUT|PATH|\.[a-z]+$", value):
            return "FILE"
        return "VALUE" if value else ""


@dataclass
class Paragraph:
    text: list[str] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)


@dataclass
class Help:
    usage: list[str]
    paragraphs: list[Paragraph]

    def entries(self) -> list[Entry]:
        return [entry for paragraph in self.paragraphs for entry in paragraph.entries]


def ask(program: str, *arguments: str) -> str:
    return subprocess.run([program, *arguments], check=True, stdout=subprocess.PIPE,
                          encoding="utf-8").stdout


def parse_help(text: str) -> Help:
    usage, _, body = text.partition("\n\n")
    paragraphs = [Paragraph()]
    for line in body.splitlines():
        last = paragraphs[-1]
        if line.startswith("       ") and last.entries:
            last.entries[-1].description += " " + line.strip()
        elif line.startswith("  "):
            term, _, description = line.strip().partition("  ")
            last.entries.append(Entry(term, description))
        elif line and not last.entries:
            last.text.append(line)
        else:
            paragraphs.append(Paragraph([line] if line else []))
    lines = re.sub(r"^[Uu]sage:", "", usage).splitlines()
    return Help([line.strip() for line in lines], paragraphs)


def read_helps(program: str) -> dict[str, Help]:
    """By command. That of the viewer is ""."""
    main_help = parse_help(ask(program, "--help"))
    commands = [entry.term.split()[0] for paragraph in main_help.paragraphs
                if paragraph.text and paragraph.text[0].startswith("Commands")
                for entry in paragraph.entries]
    return {"": main_help} | {name: parse_help(ask(program, name, "--help")) for name in commands}


def roff(text: str) -> str:
    escaped = text.strip().replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return r"\&" + escaped.replace("|", r"|\:")


def man_section(command: str, text: Help) -> list[str]:
    lines = [f".SH OUTCODE {command.upper()}" if command else ".SH SYNOPSIS"]
    for usage in text.usage:
        lines += [rf"\fB{roff(usage)}\fR", ".br"]
    lines[-1:] = [] if command else [".SH DESCRIPTION"]
    for paragraph in text.paragraphs:
        if len(paragraph.text) == 1 and paragraph.entries:
            lines += [".SS", roff(paragraph.text[0].removesuffix(":"))]
        elif paragraph.text:
            lines += [".PP", *map(roff, paragraph.text)]
        for entry in paragraph.entries:
            lines += [".TP", rf"\fB{roff(entry.term)}\fR", roff(entry.description)]
    return lines


def man_page(program: str, template: str) -> str:
    lines = [line for item in read_helps(program).items() for line in man_section(*item)]
    version = ask(program, "--version").strip()
    return template.replace("@VERSION@", version).replace("@HELP@", "\n".join(lines))


def completion(program: str, template: str) -> str:
    helps = read_helps(program)
    # The viewer takes the options of `render` too, but for those of its output.
    helps[""].paragraphs += [paragraph for paragraph in helps["render"].paragraphs
                             if paragraph.text != ["Output:"]]
    cases = []
    for command, text in helps.items():
        options = {"--help": ""} | {flag: entry.values() for entry in text.entries()
                                    for flag in entry.flags()}
        table = "\n".join(f"{flag} {values}".strip() for flag, values in options.items())
        cases.append(f"{shlex.quote(command)}) echo {shlex.quote(table)} ;;")
    template = template.replace("# @OPTIONS@", "\n    ".join(cases))
    return template.replace("@COMMANDS@", " ".join(helps).strip())


def main(program: str, kind: str, template: str) -> None:
    fill_in = {"man": man_page, "completion": completion}[kind]
    print(fill_in(program, Path(template).read_text(encoding="utf-8")), end="")


if __name__ == "__main__":
    main(*sys.argv[1:])
