using System.CommandLine;
using System.CommandLine.Parsing;
using DebugTree.Adapters;

namespace DebugTree.Cli;

/// <summary>Checks command names, because the parser takes any unknown word for a file name.</summary>
internal static class CommandNames
{
    /// <summary>Turns <c>help diff</c> into <c>diff --help</c>.</summary>
    public static string[] WithHelpAsOption(string[] args, Command root)
    {
        if (args is not ["help", .. var rest] || File.Exists("help"))
            return args;
        if (rest is [] or ["help", ..] or [['-', ..], ..])
            return ["--help"];

        var topic = rest[0];
        if (!root.Subcommands.Any(command => command.Name == topic))
            throw new UserError($"There is no command {topic}. {Advice(topic, root)}");
        return [topic, "--help"];
    }

    /// <summary>Refuses a first word that is no command or file, and files that come before a command.</summary>
    public static void Check(ParseResult parsed)
    {
        var top = parsed.RootCommandResult;
        if (top.Children.OfType<ArgumentResult>().FirstOrDefault()?.Tokens is not [{ Value: var word }, ..])
            return;

        if (CouldBeCommand(word) && !Path.Exists(word))
            throw new UserError($"{word}: There is no such file or command. {Advice(word, top.Command)}");

        var name = parsed.CommandResult.Command.Name;
        if (parsed.CommandResult != top && !word.StartsWith('-'))
            throw new UserError($"{word} stands before the command. Put {name} first, or write ./{name} for a file.");
    }

    /// <summary>The name within a small edit distance of a word, if there is one.</summary>
    public static string? Nearest(string word, IEnumerable<string> names)
    {
        var maxDistance = word.Length > 2 ? 2 : 1;
        return names
            .Where(name => Spelling.Distance(word, name) <= maxDistance)
            .OrderByDescending(name => name.Order().SequenceEqual(word.Order()))
            .ThenBy(name => Spelling.Distance(word, name))
            .ThenByDescending(name => name.StartsWith(word, StringComparison.Ordinal))
            .FirstOrDefault();
    }

    private static bool CouldBeCommand(string word) => word.Length > 0 && word.All(char.IsAsciiLetter);

    private static string Advice(string word, Command root)
    {
        if (word == "version")
            return "Did you mean --version?";

        var names = root.Subcommands.Select(static command => command.Name).Append("help").ToList();
        var meant = Nearest(word, names.Where(name => name != word));
        return meant is null ? $"The commands are {string.Join(", ", names)}." : $"Did you mean {meant}?";
    }
}
