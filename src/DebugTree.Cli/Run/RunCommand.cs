using System.CommandLine;
using System.Globalization;

namespace DebugTree.Cli;

/// <summary>The command line of <c>debugtree run</c>.</summary>
internal static class RunCommand
{
    private const int DefaultRecordedCalls = 100_000;
    private const int DefaultListedCalls = 1000;
    private const long DefaultMaxSize = 2L << 30;
    private const long LeastMaxSize = 2L << 20;

    public static Command Create()
    {
        var include = new Option<string[]>("--include")
        {
            HelpName = "PATTERN",
            Description = "Trace the assemblies or Namespace.Type.Method that match, in place of your own projects. "
                + "* is any text.",
        };
        var exclude = new Option<string[]>("--exclude")
        {
            HelpName = "PATTERN",
            Description = "Do not trace those that match.",
        };
        var startAt = new Option<string>("--start-at")
        {
            HelpName = "PATTERN",
            Description = "Record only inside the methods that match.",
        };
        var lines = new Option<string[]>("--lines")
        {
            HelpName = "PATTERN",
            Description = "Show each statement of the methods or types that match, with what it assigned.",
        };
        var maxCalls = OptionFactory.Count(
            "--max-calls",
            0,
            "The most calls of each method in one tree, and 0 for no limit. By default 100,000 are recorded, and 1,000 "
                + "listed.");
        var maxSize = OptionFactory.Parsed(
            "--max-size",
            "SIZE",
            "The most that the recording may take: 2GB by default. Passing trees give way first.",
            "a size of at least 2MB, such as 500MB or 10GB",
            ParseSize);
        var mask = new Option<string[]>("--mask") { HelpName = "NAME", Description = "Mask this name's values too." };
        var noMask = new Option<bool>("--no-mask") { Description = "Show secrets as they are." };
        var detail = LabelOptionFactory.Detail();
        var thisFields = LabelOptionFactory.This();
        var words = new Argument<string[]>("COMMAND") { Description = "What to run, after --." };

        var command = new Command("run", "Shows the calls of an unchanged program, test run or service.")
        {
            include, exclude, startAt, lines, detail, thisFields, maxCalls, maxSize, mask, noMask, words,
        };
        command.SetAction(parsed =>
        {
            if (Sources.Options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } unfit)
                throw new UserError($"{unfit.Name} is for reading files, and does not go with run.");

            var options = new RunOptions(
                Command: CommandIn(parsed, parsed.GetValue(words) ?? []),
                Include: parsed.GetValue(include) ?? [],
                Exclude: parsed.GetValue(exclude) ?? [],
                StartAt: parsed.GetValue(startAt))
            {
                Lines = parsed.GetValue(lines) ?? [],
                MaxRecordedCalls = parsed.GetValue(maxCalls) ?? DefaultRecordedCalls,
                MaxListedCalls = parsed.GetValue(maxCalls) ?? DefaultListedCalls,
                MaxBytes = parsed.GetValue(maxSize) ?? DefaultMaxSize,
                MaskedNames = parsed.GetValue(mask) ?? [],
                Masks = !parsed.GetValue(noMask),
                Detail = parsed.GetValue(detail) ?? Tracing.DetailLevels.Least,
                This = parsed.GetValue(thisFields) ?? [],
            };
            CheckMasking(options);
            OverwriteGuard.Forbid(parsed, [.. options.Command, "-"]);
            using var output = new RunOutput(parsed);
            return new TracedRun(options, output).Execute();
        });
        return command;
    }

    private static long? ParseSize(string text)
    {
        var withUnit = text.TrimEnd('B', 'b');
        var unit = withUnit is [.., 'G' or 'g'] ? 1L << 30 : withUnit is [.., 'M' or 'm'] ? 1L << 20 : 0;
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
        if (words.Length == 0 || words.Length != afterDashes)
            throw new UserError("Put the command after two dashes, as in: debugtree run -- dotnet test");
        return words;
    }
}
