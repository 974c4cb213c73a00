using System.CommandLine;
using DebugTree.Tracing;

namespace DebugTree.Cli;

/// <summary>The options of <c>debugtree run</c> that make a label show more.</summary>
internal static class LabelOptionFactory
{
    public static Option<int?> Detail() => OptionFactory.Parsed(
        "--detail",
        "N",
        "Show N times as many items, members and characters of each value, and N + 1 levels. "
            + $"From {DetailLevels.Least}, the default, to {DetailLevels.Most}.",
        DetailLevels.Text,
        static text => int.TryParse(text, out var level) && DetailLevels.Include(level) ? level : (int?)null);

    public static Option<string[]> This() => new("--this")
    {
        HelpName = "FIELDS",
        Description = "Show these fields or auto-properties of this in each label, as in _position,_line.",
        CustomParser = static result =>
        {
            var names = result.Tokens
                .SelectMany(static token => token.Value.Split(',', StringSplitOptions.TrimEntries));
            if (names.Contains(""))
                result.AddError("--this needs the names of fields, between commas, as in _position,_line.");
            return [.. names.Distinct()];
        },
    };
}
