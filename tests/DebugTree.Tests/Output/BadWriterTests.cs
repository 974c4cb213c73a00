using System.Text;

namespace DebugTree.Tests;

public class BadWriterTests
{
    private readonly TreeBuilder _tree = new();

    [Theory]
    [InlineData(StreamMode.Completed)]
    [InlineData(StreamMode.Live)]
    public void AWriterThatThrowsIsReportedAndGetsTheNextTree(StreamMode mode)
    {
        using var reports = new Reports();
        var error = new IOException("disk full");
        var written = new List<string>();
        using (_tree.StreamTo(new Writer(text => written.Add(text == "a\n" ? throw error : text)), new StreamOptions { Mode = mode }))
        {
            _tree.AddLeaf("a");
            _tree.AddLeaf("b");
        }

        Assert.Equal(["b\n"], written);
        Assert.Contains(error, reports.Errors);
    }

    [Fact]
    public void FlushingToAWriterThatThrowsIsReported()
    {
        using var reports = new Reports();
        var error = new IOException();
        using (_tree.FlushOnDispose(new Writer(_ => throw error)))
            _tree.AddLeaf("a");

        Assert.Contains(error, reports.Errors);
    }

    [Theory]
    [InlineData(StreamMode.Completed)]
    [InlineData(StreamMode.Live)]
    public void WritersThatLogToEachOtherDoNotLoop(StreamMode mode)
    {
        var (other, written) = (new TreeBuilder(), new List<string>());
        var writer = new Writer(text =>
        {
            written.Add(text);
            using var _ = _tree.AddBranch("echo");
            other.AddLeaf("echo");
            _tree.FlushString();
        });
        using (_tree.StreamTo(writer, new StreamOptions { Mode = mode }))
        using (other.StreamTo(writer, new StreamOptions { Mode = mode }))
            _tree.AddLeaf("a");

        Assert.Equal(["a\n"], written);
    }

    [Fact]
    public void WhatAWriterLogsDuringAFlushIsKeptForTheNext()
    {
        _tree.AddLeaf("a");
        _tree.FlushTo(new Writer(_ => _tree.AddLeaf("from the writer")));

        Assert.Equal("from the writer", _tree.FlushString());
    }

    [Fact]
    public void ABlockedWriterHangsNobodyAndWhatIsDroppedIsCounted()
    {
        const int Leaves = 150_000;
        var (release, written) = (new Gate(), new List<string>());
        var writer = new Writer(text =>
        {
            release.Wait();
            written.Add(text);
        });
        using (_tree.StreamTo(writer, new StreamOptions { MaxBlock = TimeSpan.FromMilliseconds(20) }))
        {
            for (var i = 0; i < Leaves; i++)
                _tree.AddLeaf($"{i}");
            release.Open();
        }

        Assert.Equal(Enumerable.Range(0, 100_000).Select(i => $"{i}\n").Append("(50000 nodes dropped: the writer was too slow)\n"), written);
    }

    [Fact]
    public void AWriterMayDisposeItsOwnStream()
    {
        var written = new List<string>();
        IDisposable stream = null;
        stream = _tree.StreamToCallback(
            text =>
            {
                written.Add(text);
                stream.Dispose();
            },
            new StreamOptions { MaxBlock = Gate.Patience });
        _tree.AddLeaf("a");
        _tree.AddLeaf("b");

        Assert.Equal(("a", "b"), (Assert.Single(written), _tree.PeekString()));
    }

    [Fact]
    public void AHugeTreeReachesAWriterInPieces()
    {
        var pieces = new List<int>();
        for (var i = 0; i < 100_000; i++)
            _tree.AddLeaf($"leaf {i}");
        _tree.FlushTo(new Writer(text => pieces.Add(text.Length)));

        Assert.InRange(pieces.Max(), 1, 32 * 1024);
        Assert.InRange(pieces.Sum(), 1_000_000, 1_200_000);
    }

    [Fact]
    public void FlushAndPeekOnDisposeAlsoRunWhenAnExceptionPasses()
    {
        var written = new List<string>();
        Assert.Throws<IOException>(void () =>
        {
            using var flush = _tree.FlushOnDispose(new Writer(written.Add));
            using var peek = _tree.PeekOnDispose(new Writer(written.Add));
            _tree.AddLeaf("a");
            throw new IOException();
        });

        Assert.Equal(["a\n", "a\n", ""], [.. written, _tree.PeekString()]);
    }

    private sealed class Writer : TextWriter
    {
        private readonly Action<string> _write;

        public Writer(Action<string> write) => (_write, NewLine) = (write, "\n");

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char[] buffer, int index, int count) => _write(new string(buffer, index, count));
    }
}
