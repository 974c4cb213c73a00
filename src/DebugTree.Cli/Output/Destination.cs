using System.CommandLine;
using System.Reflection;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace DebugTree.Cli;

/// <summary>The options that say how and where trees are written.</summary>
internal static class Destination
{
    private static readonly Dictionary<string, TreeStyle> Styles = typeof(TreeStyle)
        .GetProperties(BindingFlags.Public | BindingFlags.Static)
        .ToDictionary(static style => Choices.Kebab(style.Name), static style => (TreeStyle)style.GetValue(null)!);

    private static readonly string[] Formats = ["text", "tree", "tree-yaml", "tree-toml", .. Choices.NamesOf<ExportKind>()];
    private static readonly string[] Layouts = ["listing", .. Choices.NamesOf<LayoutKind>()];

    private static readonly Option<string> To = Choices.OneOf("--to", "FORMAT", "The output's format", Formats);
    private static readonly Option<string> Style = Choices.OneOf("--style", "NAME", "The listing's guides", Styles.Keys);
    private static readonly Option<TreeStyle?> OwnStyle = CustomStyle.CreateOption();
    private static readonly Option<string> Layout = Choices.OneOf("--layout", "NAME", "The arrangement", Layouts);
    private static readonly Option<int?> MaxDepth = Choices.Count("--max-depth", 1, "The most levels to show.");
    private static readonly Option<int?> MaxChildren = Choices.Count("--max-children", 2, "The most children of one node to show.");
    private static readonly Option<int?> Width = Choices.Count("--width", 1, "Wrap text at this many columns.");
    private static readonly Option<bool> Fold = Choices.Flag("--fold", "List a run of equal subtrees once, with its count.");
    private static readonly Option<bool> Source = Choices.Flag("--source", "List each traced call's file and line.");
    private static readonly Option<bool> Timestamps = Choices.Flag("--timestamps", "Show each node's time of day.");

    private static readonly Option<bool> FoldFrames = new("--fold-frames")
    {
        Description = "List each exception once, with runs of framework frames counted. \"--fold-frames false\" lists all.",
        DefaultValueFactory = static _ => true,
    };

    private static readonly Option<string> File = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write this file, in the format that its extension names.",
    };

    public static IEnumerable<Option> Options =>
        [To, Style, OwnStyle, Layout, File, MaxDepth, MaxChildren, Width, Fold, FoldFrames, Timestamps, Source];

    public static bool ShowsProperties(ParseResult parsed) => FormatOf(parsed) is "tree" or "tree-yaml" or "tree-toml" or "html" or "trace";

    // EPIPE, and Windows's two errors for the same.
    public static bool IsClosedPipe(IOException error) =>
        OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 109 or 232 : error.HResult == 32;

    /// <summary>Whether to use the console's own writer, which is the only one that the library colours.</summary>
    public static bool HasColor(bool isRedirected) => !isRedirected || Environment.GetEnvironmentVariable("FORCE_COLOR") is not null;

    /// <summary>What <c>-o</c> names, which may be a dash.</summary>
    public static string? PathOf(ParseResult parsed) => parsed.GetValue(File);

    /// <summary>Whether text is laid out as a picture, which cannot be read back as a listing can.</summary>
    public static bool IsDrawing(ParseResult parsed) => LayoutOf(parsed) is not null;

    public static int Write(ParseResult parsed, IEnumerable<TreeNode> roots)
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
        else if (HasColor(Console.IsOutputRedirected))
        {
            if (OperatingSystem.IsWindows())
                Console.OutputEncoding = Encoding.UTF8;
            Write(parsed, listing, AroundEach(roots, Progress.Hide), Console.Out);
        }
        else
        {
            var writer = new LazyFlushWriter(OpenStandardOutput());
            Write(parsed, listing, follow ? AroundEach(roots, writer.FlushNow) : roots, writer);
        }

        Progress.Hide();
        return App.Success;
    }

    public static string FormatOf(ParseResult parsed) => parsed.GetValue(To) ?? FormatOfFile(parsed.GetValue(File) ?? "");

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
        ShowSource = parsed.GetValue(Source),
        FoldFrameworkFrames = parsed.GetValue(FoldFrames),
        ShowExceptionsOnce = parsed.GetValue(FoldFrames),
        ShowTimestamps = parsed.GetValue(Timestamps),
    };

    public static void Write(ParseResult parsed, TreeFormat format, IEnumerable<TreeNode> roots, TextWriter writer)
    {
        try
        {
            switch (FormatOf(parsed))
            {
                case "tree":
                    TreeFile.Write(writer, roots);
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
                    var kind = Choices.ToEnum<ExportKind>(name)!.Value;
                    var export = new TreeExport(kind) { Format = format, Sideways = LayoutOf(parsed) == LayoutKind.Sideways };
                    export.Write(writer, roots);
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

    private static LayoutKind? LayoutOf(ParseResult parsed)
    {
        var name = parsed.GetValue(Layout);
        return name == "listing" ? null : Choices.ToEnum<LayoutKind>(name);
    }

    private static void WriteText(ParseResult parsed, TreeFormat format, IEnumerable<TreeNode> roots, TextWriter writer)
    {
        var width = parsed.GetValue(Width);
        if (LayoutOf(parsed) is not { } kind)
        {
            List(roots, width is null ? format : format.WrapAt(width.Value), writer);
            return;
        }

        var isAscii = format.Style.Guide == TreeStyle.Ascii.Guide;
        Draw(roots, new TreeLayout { Kind = kind, Format = format, MaxWidth = width, Ascii = isAscii }, writer);
    }

    // The console's own stream hides a closed pipe, and the command would then read on for nothing. A FileStream
    // reports it, but keeps its own position in a file, where it would write over a neighbouring command's output.
    private static Stream OpenStandardOutput()
    {
        if (OperatingSystem.IsWindows())
            return Console.OpenStandardOutput();

        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0);
        return stream.CanSeek ? Console.OpenStandardOutput() : stream;
    }

    private static IEnumerable<TreeNode> AroundEach(IEnumerable<TreeNode> roots, Action action)
    {
        foreach (var root in roots)
        {
            action();
            yield return root;
            action();
        }
    }

    private static void List(IEnumerable<TreeNode> roots, TreeFormat format, TextWriter writer)
    {
        foreach (var batch in Batches(roots, format))
            format.Write(writer, batch);
    }

    // Equal roots can be folded only if they are seen together.
    private static IEnumerable<TreeNode[]> Batches(IEnumerable<TreeNode> roots, TreeFormat format) =>
        format.FoldRepeats ? [[.. roots]] : roots.Chunk(1);

    private static void Draw(IEnumerable<TreeNode> roots, TreeLayout layout, TextWriter writer)
    {
        foreach (var (index, batch) in Batches(roots, layout.Format).Index())
            writer.WriteLine((index > 0 ? "\n" : "") + layout.Render(batch));
    }
}
