import { type Argument, type Command, Help, type HelpConfiguration, type Option } from 'commander';

const WIDTH = 80;

/** A command with many flags lists these first and in this order, whichever of them it has. */
const COMMON = `--vary --replicates --final --outcome --kind --x --y --from-tick --columns
  --data --target --ticks --seed --set --output`.split(/\s+/);
const MANY_FLAGS = 10;
/** What few users need comes last. */
const LAST_HEADINGS = ['Engine:', 'Messages:'];

function headingOf(option: Option, all: readonly Option[]): string {
  if (all.length > MANY_FLAGS && COMMON.includes(option.long ?? '')) return 'Common:';
  if (option.long === '--help') return all.at(-2)?.helpGroupHeading ?? 'Options:';
  return option.helpGroupHeading ?? 'Options:';
}

function flagsByHeading(all: readonly Option[]): [string, Option[]][] {
  const groups = new Map<string, Option[]>([['Common:', []]]);
  for (const option of all) {
    const heading = headingOf(option, all);
    groups.set(heading, [...(groups.get(heading) ?? []), option]);
  }
  groups.get('Common:')?.sort((a, b) => COMMON.indexOf(a.long ?? '') - COMMON.indexOf(b.long ?? ''));
  return [...groups].sort(([a], [b]) => LAST_HEADINGS.indexOf(a) - LAST_HEADINGS.indexOf(b));
}

function meaningOf({ description, defaultValue }: Argument): string {
  return defaultValue === undefined ? description : `${description} (default: ${defaultValue})`;
}

/** The top-level help fits one screen, and a command's help has its flags in groups. */
export const helpLayout: HelpConfiguration = {
  minWidthToWrap: 20,
  formatHelp(command: Command, help: Help): string {
    const list = (heading: string, items: [term: string, meaning: string][]): string[] => {
      const width = Math.max(...items.map(([term]) => term.length));
      const lines = items.map(([term, meaning]) => help.formatItem(term, width, meaning, help));
      return help.formatItemList(heading, lines, help);
    };
    const about = command.description().replace(/^./, (first) => first.toUpperCase());
    const top = [`Usage: ${help.commandUsage(command)}`, help.boxWrap(`${about}.`, help.helpWidth ?? WIDTH), ''];
    if (!command.parent) {
      const commands = command.commands.map((each): [string, string] => [each.name(), each.description()]);
      return [...top, ...list('Commands:', commands)].join('\n');
    }
    const operands = help.visibleArguments(command);
    return [
      ...top,
      ...list(
        'Arguments:',
        operands.map((operand) => [operand.name(), meaningOf(operand)]),
      ),
      ...flagsByHeading(help.visibleOptions(command)).flatMap(([heading, options]) =>
        list(
          heading,
          options.map((option) => [option.flags, help.optionDescription(option)]),
        ),
      ),
    ].join('\n');
  },
};

/** A command line in lines that fit, broken before a flag or a pipe, so that it can still be pasted. */
function folded(command: string): string {
  const lines = [' '];
  for (const part of command.match(/(?:'[^']*'|"[^"]*"|\S| (?![-|]))+/g) ?? []) {
    const line = `${lines.at(-1)} ${part}`;
    if (line.length <= WIDTH - 2) lines[lines.length - 1] = line;
    else lines.push(`    ${part}`);
  }
  return lines.join(' \\\n');
}

/** The closing part of a help text, from command lines and what they do. */
export function examples(lines: Record<string, string>): string {
  const comment = (meaning: string): string => new Help().boxWrap(meaning, WIDTH - 4).replace(/^/gm, '  # ');
  const entries = Object.entries(lines).map(([line, meaning]) => `${comment(meaning)}\n${folded(line)}`);
  return `\nExamples:\n${entries.join('\n')}`;
}
