using System.CommandLine;
using System.Globalization;

namespace DebugTree.Cli;

/// <summary>The options that <c>run</c> and <c>why</c> share.</summary>
internal sealed class RunOptionSet
{
    private const int DefaultRecordedCalls = 100_000;
    private const int DefaultListedCalls = 1000;
    private const long DefaultMaxSize = 2L << 30;
    private const long LeastMaxSize = 2L << 20;

    private readonly Option<string[]> _include = new("--include")
    {
        HelpName = "PATTERN",
        Description = "Trace the assemblies or Namespace.Type.Method that match, in place of your own projects. "
            + "* is any text.",
    };

    private readonly Option<string[]> _exclude = new("--exclude")
    {
        HelpName = "PATTERN",
        Description = "Do not trace those that match.",
    };

    private readonly Option<string> _startAt = new("--start-at")
    {
        HelpName = "PATTERN",
        Description = "Record only inside the methods that match.",
    };

    private readonly Option<string[]> _lines = new("--lines")
    {
        HelpName = "PATTERN",
        Description = "Show each statement of the methods or types that match, with what it assigned.",
    };

    private readonly Option<int?> _maxCalls = OptionFactory.Count(
        "--max-calls",
        0,
        "The most calls of each method in one tree, and 0 for no limit. By default 1,000 are listed, and run "
            + "records 100,000.");

    private readonly Option<long?> _maxSize = OptionFactory.Parsed(
        "--max-size",
        "SIZE",
        "The most that the recording may take: 2GB by default. Passing trees give way first.",
        "a size of at least 2MB, such as 500MB or 10GB",
        ParseSize);

    private readonly Option<string[]> _mask =
        new("--mask") { HelpName = "NAME", Description = "Mask this name's values too." };
    private readonly Option<bool> _noMask = new("--no-mask") { Description = "Show secrets as they are." };
    private readonly Option<int?> _detail = LabelOptionFactory.Detail();
    private readonly Option<string[]> _thisFields = LabelOptionFactory.This();
    private readonly Argument<string[]> _words = new("COMMAND") { Description = "What to run, after --." };

    public RunOptionSet(Command command)
    {
        Option[] options =
            [_include, _exclude, _startAt, _lines, _detail, _thisFields, _maxCalls, _maxSize, _mask, _noMask];
        foreach (var option in options)
            command.Add(option);
        command.Add(_words);
    }

    /// <param name="callsOfTest">How many calls of each method a test records by default.</param>
    public RunOptions Read(ParseResult parsed, int callsOfTest = DefaultRecordedCalls)
    {
        var name = parsed.CommandResult.Command.Name;
        if (Sources.Options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } unfit)
            throw new UserError($"{unfit.Name} is for reading files, and does not go with {name}.");

        var options = new RunOptions(
            Command: CommandIn(parsed, parsed.GetValue(_words) ?? []),
            Include: parsed.GetValue(_include) ?? [],
            Exclude: parsed.GetValue(_exclude) ?? [],
            StartAt: parsed.GetValue(_startAt))
        {
            Lines = parsed.GetValue(_lines) ?? [],
            MaxRecordedCalls = parsed.GetValue(_maxCalls) ?? DefaultRecordedCalls,
            MaxRecordedCallsOfTest = parsed.GetValue(_maxCalls) ?? callsOfTest,
            MaxListedCalls = parsed.GetValue(_maxCalls) ?? DefaultListedCalls,
            MaxBytes = parsed.GetValue(_maxSize) ?? DefaultMaxSize,
            MaskedNames = parsed.GetValue(_mask) ?? [],
            Masks = !parsed.GetValue(_noMask),
            Detail = parsed.GetValue(_detail) ?? Tracing.DetailLevels.Least,
            This = parsed.GetValue(_thisFields) ?? [],
        };
        CheckMasking(options);
        OverwriteGuard.Forbid(parsed, [.. options.Command, "-"]);
        return options;
    }

    private static long? ParseSize(string text)
    {
        var withUnit = text.TrimEnd('B', 'b');
        var unit = withUnit switch
        {
            [.., 'G' or 'g'] => 1L << 30,
            [.., 'M' or 'm'] => 1L << 20,
            _ => 0,
        };
        if (unit == 0 || !double.TryParse(withUnit[..^1], CultureInfo.InvariantCulture, out var count))
            return null;

        return count * unit is >= LeastMaxSize and < long.MaxValue / 2 and var size ? (long)size : null;
    }

    private static void CheckMasking(RunOptions options)
    {
        if (!options.Masks && options.MaskedNames.Length > 0)
            throw new UserError("--mask and --no-mask do not go together.");
        if (Array.Find(options.MaskedNames, static name => !name.Any(char.IsLetterOrDigit)) is { } unfit)
            throw new UserError($"--mask needs a name with a letter or a digit, and \"{unfit}\" has none.");
    }

    // Without the dashes, we would take the command's options for ours, and a mistyped one of ours for the command.
    private static string[] CommandIn(ParseResult parsed, string[] words)
    {
        var afterDashes = parsed.Tokens.SkipWhile(static token => token.Value != "--").Skip(1).Count();
        if (words.Length > afterDashes && words[0].StartsWith('-'))
            throw new UserError($"There is no option {words[0]}.");
        var name = parsed.CommandResult.Command.Name;
        if (words.Length == 0 || words.Length != afterDashes)
            throw new UserError($"Put the command after two dashes, as in: debugtree {name} -- dotnet test");
        return words;
    }
}
