using System.CommandLine;
using System.Text.RegularExpressions;
using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary>A command's PATTERN, and the options that say how to read it.</summary>
internal sealed class Pattern
{
    private readonly Argument<string> _text =
        new("PATTERN") { Description = "A regular expression, tried on each node's text and exception." };
    private readonly Option<bool> _ignoreCase = OptionFactory.Flag("--ignore-case", "Ignore case.", "-i");
    private readonly Option<bool> _fixed = OptionFactory.Flag("--fixed", "PATTERN is plain text.", "-F");

    public Pattern(Command command)
    {
        command.Add(_text);
        command.Add(_ignoreCase);
        command.Add(_fixed);
    }

    public static Regex Compile(string pattern, RegexOptions options = RegexOptions.None)
    {
        try
        {
            return new Regex(pattern, options, TimeSpan.FromSeconds(2));
        }
        catch (ArgumentException error)
        {
            throw new UserError(error.Message);
        }
    }

    public NodeMatcher ToMatcher(ParseResult parsed)
    {
        var text = parsed.GetRequiredValue(_text);
        var pattern = parsed.GetValue(_fixed) ? Regex.Escape(text) : text;
        var regex = Compile(pattern, parsed.GetValue(_ignoreCase) ? RegexOptions.IgnoreCase : RegexOptions.None);
        return new NodeMatcher(regex);
    }
}
