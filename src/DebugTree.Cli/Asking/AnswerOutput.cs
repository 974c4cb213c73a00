using System.CommandLine;
using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary>Where the answer of <c>show</c> or <c>why</c> goes, and in which form.</summary>
internal sealed class AnswerOutput
{
    public static readonly Option<bool> Json = OptionFactory.Flag("--json", "Answer in JSON.");

    private readonly string? _file;
    private readonly bool _isJson;
    private readonly bool _isPage;

    /// <summary>Finds a mistake in the options now, before any test has run.</summary>
    public AnswerOutput(ParseResult parsed)
    {
        var name = parsed.CommandResult.Command.Name;
        var others = RootFilter.Options.Concat(Destination.Options).Where(static option => option.Name != "--output");
        if (others.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } unfit)
            throw new UserError($"{unfit.Name} is for listings, and does not go with {name}.");

        _file = Destination.PathOf(parsed) is { } path and not "-" ? path : null;
        var extension = Path.GetExtension(_file ?? "").ToLowerInvariant();
        _isPage = extension is ".html" or ".htm";
        _isJson = parsed.GetValue(Json) || extension == ".json";
        if (!_isPage && extension is not ("" or ".txt" or ".json"))
            throw new UserError(
                $"{name} writes .html, .json or .txt. For another format, use debugtree --last -o {_file}.");
        if (_file is not null)
            _ = AtomicFile.TargetOf(_file);
    }

    /// <param name="file">What the user has named; null for the last recording.</param>
    public static ShowCommand CommandFor(string? file) => (id, skip, all) =>
    {
        var words = new List<string> { "debugtree show" };
        if (id != 0)
            words.Add($"{id}");
        if (file is not null)
            words.Add(ArgumentFor(file));
        if (skip != 0)
            words.Add($"--skip {skip}");
        if (all)
            words.Add("--all");
        return string.Join(' ', words);
    };

    public static void Print(IEnumerable<string> lines)
    {
        var writer = StandardStreams.IsOutputTerminal ? Console.Out : new StreamWriter(StandardStreams.OpenOutput());
        foreach (var line in lines)
            writer.Write(line + "\n");
        writer.Flush();
    }

    /// <summary>With a page, the answer still goes to standard output.</summary>
    public void Write(Func<string> text, Func<string> json, Func<ViewerPage> page)
    {
        var answer = _isJson ? json() : text();
        if (_file is not null && !_isPage)
        {
            AtomicFile.WriteText(_file, writer => writer.Write(answer + "\n"));
            return;
        }

        if (_isPage && page() is var (export, roots))
            export.Save(_file!, roots);
        Print([answer]);
    }

    private static string ArgumentFor(string file)
    {
        // A file whose name is a number would be taken for an id.
        if (file.All(char.IsAsciiDigit))
            return $"./{file}";

        var isPlain = file.All(static each => char.IsLetterOrDigit(each) || "._-/\\:".Contains(each));
        return isPlain ? file : $"\"{file}\"";
    }
}
