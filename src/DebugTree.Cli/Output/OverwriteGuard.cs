using System.Buffers;
using System.CommandLine;

namespace DebugTree.Cli;

/// <summary>Keeps <c>-o</c> from destroying an input. A file may be replaced only in its own format.</summary>
internal static class OverwriteGuard
{
    private const string Advice = "Name another file with -o.";

    private static readonly SearchValues<char> Joints = SearchValues.Create("├└╰┣┗╠╚");

    /// <summary>Refuses an output file that is one of the inputs, unless it stays in its format.</summary>
    public static void CheckFormat(ParseResult parsed, IEnumerable<string> inputs, ReadOptions options)
    {
        if (OutputAmong(parsed, inputs) is { } output && !KeepsFormat(parsed, output, options))
            throw new UserError($"{output}: It is also an input, and would be replaced by another format. {Advice}");
    }

    /// <summary>Refuses an output file that is one of the inputs, where these are no trees.</summary>
    public static void Forbid(ParseResult parsed, IEnumerable<string> inputs)
    {
        if (OutputAmong(parsed, inputs) is { } output)
            throw new UserError($"{output}: It is also an input, and would be lost. {Advice}");
    }

    private static string? OutputAmong(ParseResult parsed, IEnumerable<string> inputs)
    {
        var output = Destination.PathOf(parsed);
        if (output is null or "-" || !File.Exists(output) || AtomicFile.IsDevice(output))
            return null;

        return inputs.Any(IsOutput) ? output : null;

        bool IsOutput(string input) =>
            input == "-" ? StandardStreams.MayRead(output) : File.Exists(input) && RealPath.AreSame(input, output);
    }

    private static bool KeepsFormat(ParseResult parsed, string path, ReadOptions options)
    {
        using var source = new InputFile(path, options, follow: false);
        return !source.IsGzip && Destination.FormatOf(parsed) switch
        {
            "tree" => source.Format == InputFormat.Tree,
            "tree-yaml" => source.Format == InputFormat.TreeYaml,
            "tree-toml" => source.Format == InputFormat.TreeToml,
            "text" => source.Format == InputFormat.Text && !Destination.IsDrawing(parsed) && !MayBeLog(path),
            _ => false,
        };
    }

    // A log in an unknown dialect is read as a listing, so its name and lack of guides are all that identify it.
    private static bool MayBeLog(string path) =>
        Path.GetExtension(path).Equals(".log", StringComparison.OrdinalIgnoreCase)
        && !File.ReadLines(path).Take(1000).Any(static line => line.AsSpan().ContainsAny(Joints));
}
