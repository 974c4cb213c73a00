using System.CommandLine;
using System.Reflection;
using DebugTree.Analysis;
using static DebugTree.Cli.OptionFactory;

namespace DebugTree.Cli;

/// <summary>The options for how and where trees are written.</summary>
internal static class Destination
{
    /// <summary>The most nodes in an export or in one picture, which need them all in memory.</summary>
    public const int MaxExportNodes = 1_000_000;

    private static readonly Dictionary<string, TreeStyle> Styles = typeof(TreeStyle)
        .GetProperties(BindingFlags.Public | BindingFlags.Static)
        .ToDictionary(static style => Kebab(style.Name), static style => (TreeStyle)style.GetValue(null)!);

    private static readonly string[] Formats = ["text", "tree", "tree-yaml", "tree-toml", .. NamesOf<ExportKind>()];
    private static readonly string[] Layouts = ["listing", .. NamesOf<LayoutKind>()];

    private static readonly Option<string> To = OneOf("--to", "FORMAT", "The output's format", Formats);
    private static readonly Option<string> Style = OneOf("--style", "NAME", "The listing's guides", Styles.Keys);
    private static readonly Option<TreeStyle?> OwnStyle = CustomStyle.CreateOption();
    private static readonly Option<string> Layout = OneOf("--layout", "NAME", "The arrangement", Layouts);
    private static readonly Option<int?> MaxDepth = Count("--max-depth", 1, "The most levels to show.");
    private static readonly Option<int?> MaxChildren = Count("--max-children", 2, "The most children to show.");
    private static readonly Option<int?> Width = Count("--width", 1, "Wrap text at this many columns.");
    private static readonly Option<bool> Fold = Flag("--fold", "List a run of equal subtrees once, with its count.");
    private static readonly Option<bool> ShowSource = Flag("--source", "List each traced call's file and line.");
    private static readonly Option<bool> Timestamps = Flag("--timestamps", "Show each node's time of day.");

    private static readonly Option<bool> FoldFrames = new("--fold-frames")
    {
        Description = "List each exception once, with framework frames counted. \"--fold-frames false\" lists all.",
        DefaultValueFactory = static _ => true,
    };

    private static readonly Option<string> File =
        Text("--output", "FILE", "Write this file, in the format that its extension names.", "-o");

    public static IEnumerable<Option> Options =>
        [To, Style, OwnStyle, Layout, File, MaxDepth, MaxChildren, Width, Fold, FoldFrames, Timestamps, ShowSource];

    public static bool ShowsProperties(ParseResult parsed) =>
        FormatOf(parsed) is "tree" or "tree-yaml" or "tree-toml" or "html" or "trace";

    /// <summary>Whether to use the console's own writer, the only one that the library colours.</summary>
    public static bool HasColor(bool isRedirected) =>
        !isRedirected || Environment.GetEnvironmentVariable("FORCE_COLOR") is not null;

    /// <summary>What <c>-o</c> names, which may be a dash.</summary>
    public static string? PathOf(ParseResult parsed) => parsed.GetValue(File);

    /// <summary>Whether text is laid out as a picture, which cannot be read back as a listing can.</summary>
    public static bool IsDrawing(ParseResult parsed) => LayoutOf(parsed) is not null;

    public static int Write(ParseResult parsed, IEnumerable<TreeNode> roots) => Write(parsed, InMemoryTree.Each(roots));

    public static int Write(ParseResult parsed, IEnumerable<IWalkable> roots)
    {
        var format = FormatOf(parsed);
        var follow = parsed.GetValue(Sources.Follow);
        var listing = ListingOf(parsed);
        if (follow && (format is not ("text" or "tree") || parsed.GetValue(File) is not (null or "-")))
            throw new UserError("--follow writes text or the tree format, to standard output.");

        if (parsed.GetValue(File) is { } path and not "-")
        {
            AtomicFile.Write(path, stream => Write(parsed, listing, roots, new LazyFlushWriter(stream)));
        }
        else if (!StandardStreams.IsRedirected && HasColor(Console.IsOutputRedirected))
        {
            Write(parsed, listing, AroundEach(roots, Progress.Hide), Console.Out);
        }
        else
        {
            var writer = new LazyFlushWriter(StandardStreams.OpenOutput());
            Write(parsed, listing, follow ? AroundEach(roots, writer.FlushNow) : roots, writer);
        }

        Progress.Hide();
        return App.Success;
    }

    public static string FormatOf(ParseResult parsed) =>
        parsed.GetValue(To) ?? FormatOfFile(parsed.GetValue(File) ?? "");

    private static string FormatOfFile(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        "" or ".txt" or ".text" or ".log" => "text",
        ".tree" or ".jsonl" => "tree",
        ".yaml" or ".yml" => "tree-yaml",
        ".toml" => "tree-toml",
        ".html" or ".htm" => "html",
        ".svg" => "svg",
        ".dot" or ".gv" => "dot",
        ".mmd" or ".mermaid" => "mermaid",
        ".tex" => "latex",
        ".md" => "markdown",
        ".json" or ".trace" => "trace",
        var other => throw new UserError($"No format goes by the extension {other}. Name one with --to."),
    };

    public static TreeFormat ListingOf(ParseResult parsed) => new()
    {
        Style = StyleOf(parsed),
        MaxDepth = parsed.GetValue(MaxDepth),
        MaxChildren = parsed.GetValue(MaxChildren),
        FoldRepeats = parsed.GetValue(Fold),
        ShowSource = parsed.GetValue(ShowSource),
        FoldFrameworkFrames = parsed.GetValue(FoldFrames),
        ShowExceptionsOnce = parsed.GetValue(FoldFrames),
        ShowTimestamps = parsed.GetValue(Timestamps),
    };

    /// <exception cref="TreeTooLargeException">An export would pass <see cref="MaxExportNodes"/>.</exception>
    public static void Write(ParseResult parsed, TreeFormat format, IEnumerable<IWalkable> roots, TextWriter writer)
    {
        try
        {
            switch (FormatOf(parsed))
            {
                case "tree":
                    SavedRecords.Write(writer, roots);
                    break;
                case "tree-yaml":
                    SavedDataWriter.WriteYaml(writer, roots);
                    break;
                case "tree-toml":
                    SavedDataWriter.WriteToml(writer, roots);
                    break;
                case "text":
                    WriteText(parsed, format, roots, writer);
                    break;
                case var name:
                    Export(parsed, name, format, roots, writer);
                    break;
            }
        }
        finally
        {
            (writer as LazyFlushWriter)?.FlushNow();
        }
    }

    private static TreeStyle StyleOf(ParseResult parsed)
    {
        var name = parsed.GetValue(Style);
        if (parsed.GetValue(OwnStyle) is not { } own)
            return Styles[name ?? "default"];
        return name is null ? own : throw new UserError("Give --style or --custom-style, not both.");
    }

    private static LayoutKind? LayoutOf(ParseResult parsed) =>
        parsed.GetValue(Layout) is { } name and not "listing" ? ToEnum<LayoutKind>(name) : null;

    private static void WriteText(
        ParseResult parsed, TreeFormat format, IEnumerable<IWalkable> trees, TextWriter writer)
    {
        var width = parsed.GetValue(Width);
        if (LayoutOf(parsed) is not { } kind)
        {
            var listing = width is null ? format : format.WrapAt(width.Value);
            foreach (var batch in new OutputBatches(listing).ForListing(trees))
                batch.Format.Write(writer, batch.Roots);
            return;
        }

        var isAscii = format.Style.Guide == TreeStyle.Ascii.Guide;
        foreach (var (index, batch) in new OutputBatches(format).ForPictures(trees, MaxExportNodes).Index())
        {
            var layout = new TreeLayout { Kind = kind, Format = batch.Format, MaxWidth = width, Ascii = isAscii };
            writer.WriteLine((index > 0 ? "\n" : "") + layout.Render(batch.Roots));
        }
    }

    private static void Export(
        ParseResult parsed, string name, TreeFormat format, IEnumerable<IWalkable> trees, TextWriter writer)
    {
        var kind = ToEnum<ExportKind>(name);
        var purpose = $"The {name} format";
        var batch = TreeExport.FollowsLimits(kind)
            ? new OutputBatches(format).ForExport(trees, MaxExportNodes, purpose)
            : (Format: format, Roots: WholeTrees.Of(trees, MaxExportNodes, purpose));
        var sideways = LayoutOf(parsed) == LayoutKind.Sideways;
        new TreeExport(kind) { Format = batch.Format, Sideways = sideways }.Write(writer, batch.Roots);
    }

    private static IEnumerable<IWalkable> AroundEach(IEnumerable<IWalkable> trees, Action action)
    {
        foreach (var tree in trees)
        {
            action();
            yield return tree;
            action();
        }
    }
}
