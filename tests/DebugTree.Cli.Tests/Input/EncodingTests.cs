using System.IO.Compression;
using System.Text;
using DebugTree.Cli;

namespace DebugTree.Tests;

/// <summary>From bytes to text: gzip, and the encodings that documents declare.</summary>
public sealed class EncodingTests : IDisposable
{
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("<?xml version='1.0' encoding='KOI8-R'?><a>Ёлка</a>", 20866, "a: Ёлка")]
    [InlineData("<?xml version=\"1.0\" encoding=\"Shift_JIS\"?><a>表示</a>", 932, "a: 表示")]
    [InlineData("<?xml version=\"1.0\" encoding=\"windows-1250\"?><a>Łódź</a>", 1250, "a: Łódź")]
    [InlineData("\n<?xml version=\"1.0\"?><a>Łódź</a>", 65001, "a: Łódź")]
    [InlineData("<html>Łódź", 65001, "body: Łódź")]
    [InlineData("<?xml version=\"1.0\" encoding=\"utf-16\"?><a>Łódź</a>", 65001, "a: Łódź")]
    [InlineData("\ufeff<?xml version=\"1.0\" encoding=\"KOI8-R\"?><a>Ёлка</a>", 65001, "a: Ёлка")]
    [InlineData("<html><!-- <meta charset=utf-8> --><meta charset=iso-8859-7>Ωμέγα", 28597, "body: Ωμέγα")]
    public void ADeclaredEncodingIsHonoured(string text, int codePage, string expected)
    {
        var bytes = (CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8).GetBytes(text);

        Assert.Contains(expected, Shape.Of(Command.Read(_scratch.Write("page", bytes), new ReadOptions())));
    }

    [Theory]
    [InlineData("a.csv", "mill,größer €\n")]
    [InlineData("a.json", "[\"größer €\"]")]
    [InlineData("a.txt", "größer €\n")]
    [InlineData("guessed", "size: größer €\n")]
    [InlineData("a.xml", "<a>größer €</a>")]
    [InlineData("b.xml", "<?xml version='1.0' encoding='klingon'?><a>größer €</a>")]
    [InlineData("a.html", "<p>größer €")]
    public async Task ADataFileThatIsNotUtf8IsRefusedUntilItsEncodingIsNamed(string name, string text)
    {
        var file = _scratch.Write(name, Western.GetBytes(text));

        var refused = await Command.RunAsync(file);

        Assert.Equal((2, ""), (refused.ExitCode, refused.Output));
        Assert.Contains("--encoding windows-1252", refused.Errors);
        Assert.Contains("größer €", (await Command.RunAsync(file, "--encoding", "windows-1252")).Output);
    }

    [Fact]
    public async Task ALogThatIsNotUtf8IsReadOnWithOneNotice()
    {
        var log = Western.GetBytes("[12:00:00 INF] café\n[12:00:01 INF] 5 €\n");

        var outcome = await Command.PipeAsync(log);

        Assert.Equal((0, "[INF] caf\ufffd\n[INF] 5 \ufffd\n"), (outcome.ExitCode, outcome.Output));
        Assert.Contains("--encoding windows-1252", Assert.Single(outcome.Errors.TrimEnd().Split('\n')));
        Assert.Equal(
            new Child.Outcome(0, "[INF] café\n[INF] 5 €\n", ""),
            await Command.PipeAsync(log, "--encoding", "1252"));
    }

    [Fact]
    public void ValidUtf8GetsNoNoticeWhereverItsBuffersEnd() =>
        Assert.Empty(LogFile.Read($"[12:00:00 INF] \ufffd {new string('日', 100_000)}\n").Warnings);

    [Fact]
    public async Task ASavedTreeThatACrashCutInsideACharacterOpens()
    {
        var outcome = await Command.PipeAsync(
            ("{\"format\":\"debugtree\",\"version\":1}\n"u8
                + "{\"depth\":0,\"label\":\"a\"}\n{\"depth\":0,\"label\":\"日"u8)[..^1].ToArray());

        Assert.Equal((0, "a\n"), (outcome.ExitCode, outcome.Output));
    }

    [Fact]
    public async Task Utf16WithoutAMarkAndAnUnknownEncodingAreExplained()
    {
        var bytes = Encoding.Unicode.GetBytes("root\n  leaf\n");

        Assert.Contains("--encoding utf-16", (await Command.PipeAsync(bytes)).Errors);
        Assert.Equal("root\n└╼ leaf\n", (await Command.PipeAsync(bytes, "--encoding", "utf-16")).Output);
        Assert.Contains(
            "--encoding cannot be \"klingon\"",
            (await Command.PipeAsync(bytes, "--encoding", "klingon")).Errors);
    }

    [Fact]
    public async Task ACutGzipFileShowsItsStartAndThenFails()
    {
        var cut = _scratch.Write("list.gz", Pack(Numbered("item {0}\n"))[..^500]);

        // A real process, since it takes a runtime setting of the command's to notice the cut.
        var outcome = await Child.RunAsync(Child.Program("DebugTree.Cli", cut));

        Assert.StartsWith("item 0\nitem 1\n", outcome.Output);
        Assert.Equal((2, CutMessage(cut)), (outcome.ExitCode, outcome.Errors));
    }

    [Fact]
    public async Task ACutIsNamedInPlaceOfTheParsersError()
    {
        var cut = _scratch.Write("list.json.gz", Pack($"[{Numbered("{0},")}]")[..^500]);

        Assert.Equal(new Child.Outcome(2, "", CutMessage(cut)), await Command.RunAsync(cut));
    }

    [Fact]
    public async Task NoFileIsWrittenFromAGzipFileThatLacksItsEnd()
    {
        var cut = _scratch.Write("list.gz", [.. Pack("whole\n"), .. Pack("all but the checksum\n")[..^8]]);

        Assert.Equal(
            new Child.Outcome(2, "", CutMessage(cut)),
            await Command.RunAsync(cut, "-o", _scratch["out.tree"]));
        Assert.False(File.Exists(_scratch["out.tree"]));
    }

    [Fact]
    public async Task JoinedGzipFilesAreWhole() =>
        Assert.Equal(
            new Child.Outcome(0, "one\ntwo\n", ""),
            await Command.PipeAsync([.. Pack("one\n"), .. Pack("two\n")]));

    private static string CutMessage(string path) =>
        $"debugtree: {path}: The gzip file is cut off or damaged, so only its start could be read.\n";

    private static string Numbered(string format) =>
        string.Concat(Enumerable.Range(0, 2000).Select(n => string.Format(format, n)));

    private static byte[] Pack(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }
}
