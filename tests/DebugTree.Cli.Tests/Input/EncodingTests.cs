using System.IO.Compression;
using System.Text;
using DebugTree.Cli;

namespace DebugTree.Tests;

/// <summary>From bytes to text: gzip, and the encodings that documents declare.</summary>
public sealed class EncodingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("<?xml version='1.0' encoding='KOI8-R'?><a>Ёлка</a>", 20866, "a: Ёлка")]
    [InlineData("<?xml version=\"1.0\" encoding=\"Shift_JIS\"?><a>表示</a>", 932, "a: 表示")]
    [InlineData("\n<?xml version=\"1.0\" encoding=\"Cp1250\"?><a>Łódź</a>", 1250, "a: Łódź")]
    [InlineData("<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><a>5 €</a>", 1252, "a: 5 €")]
    [InlineData("<?xml version=\"1.0\" encoding=\"utf-16\"?><a>Łódź</a>", 65001, "a: Łódź")]
    [InlineData("\ufeff<?xml version=\"1.0\" encoding=\"KOI8-R\"?><a>Ёлка</a>", 65001, "a: Ёлка")]
    [InlineData("<html><!-- <meta charset=utf-8> --><meta charset=iso-8859-7>Ωμέγα", 28597, "body: Ωμέγα")]
    public void ADeclaredEncodingIsHonoured(string text, int codePage, string expected)
    {
        var bytes = (CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8).GetBytes(text);

        Assert.Contains(expected, Shape.Of(Sources.Reading([_scratch.Write("page", bytes)], new ReadOptions())));
        Assert.Null(Decoding.DoubtAbout(bytes));
    }

    [Theory]
    [InlineData("klingon", "which is unknown")]
    [InlineData("windows-1251", "it looks like UTF-8")]
    public void ADoubtfulDeclarationIsNamed(string name, string expected) =>
        Assert.Contains(expected, Decoding.DoubtAbout(Encoding.UTF8.GetBytes($"<?xml version='1.0' encoding='{name}'?><a>é</a>")));

    [Fact]
    public async Task ACutGzipFileShowsItsStartAndThenFails()
    {
        var cut = _scratch.Write("list.gz", Pack(Numbered("item {0}\n"))[..^500]);

        var outcome = await Command.RunAsync(cut);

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

        Assert.Equal(new Child.Outcome(2, "", CutMessage(cut)), await Command.RunAsync(cut, "-o", _scratch["out.tree"]));
        Assert.False(File.Exists(_scratch["out.tree"]));
    }

    [Fact]
    public async Task JoinedGzipFilesAreWhole() =>
        Assert.Equal(new Child.Outcome(0, "one\ntwo\n", ""), await Command.PipeAsync([.. Pack("one\n"), .. Pack("two\n")]));

    private static string CutMessage(string path) => $"debugtree: {path}: The gzip file is cut off, so only its start could be read.\n";

    private static string Numbered(string format) => string.Concat(Enumerable.Range(0, 2000).Select(n => string.Format(format, n)));

    private static byte[] Pack(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }
}
