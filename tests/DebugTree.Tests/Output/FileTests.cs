namespace DebugTree.Tests;

public sealed class FileTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly TreeBuilder _tree = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("truncated")]
    [InlineData("renamed")]
    [InlineData("deleted with its folder")]
    public void LinesFollowThePathAndALiveStreamRestatesItsPlace(string fate)
    {
        var path = _scratch["logs/app.log"];
        using var stream = _tree.StreamToFile(path, new StreamOptions { Mode = StreamMode.Live, MaxBlock = Gate.Patience });
        using var root = _tree.AddBranch("root");
        _tree.AddLeaf("before");

        if (fate == "truncated")
            File.WriteAllText(path, "");
        else if (fate == "renamed")
            File.Move(path, _scratch["old.log"]);
        else
            Directory.Delete(_scratch["logs"], recursive: true);
        _tree.AddLeaf("after");

        Assert.Equal("root (continued)\n├╼ after\n", File.ReadAllText(path).ReplaceLineEndings("\n"));
    }

    [FactWith(Feature.Windows)]
    public void AReaderThatAllowsNoWriterOnlyDelaysTheLines()
    {
        var path = _scratch.Write("app.log", "");
        var reader = File.OpenRead(path);
        using (_tree.StreamToFile(path, new StreamOptions { MaxBlock = TimeSpan.FromMilliseconds(50) }))
        {
            _tree.AddLeaf("meanwhile");
            Assert.Equal(0, reader.Length);
            reader.Dispose();
            _tree.AddLeaf("afterwards");
        }

        Assert.Equal(["meanwhile", "afterwards"], File.ReadAllLines(path));
    }

    [Theory]
    [InlineData(2, "app.1.log=aaa6 aaa7,app.2.log=aaa4 aaa5,app.log=aaa8")]
    [InlineData(0, "app.log=aaa8")]
    public void AFullFileIsSetAsideAndAFewOlderOnesAreKept(int older, string expected)
    {
        using (_tree.StreamToFile(_scratch["app.log"], new StreamOptions { MaxFileSize = 10, OlderFiles = older }))
        {
            for (var i = 0; i < 9; i++)
                _tree.AddLeaf($"aaa{i}");
        }

        var files = Directory.GetFiles(_scratch.Folder).Order(StringComparer.Ordinal);

        Assert.Equal(expected, string.Join(",", files.Select(file => $"{Path.GetFileName(file)}={string.Join(" ", File.ReadLines(file))}")));
    }

#if !AGAINST_NETSTANDARD
    [TheoryWith(Feature.SymbolicLinks)]
    [InlineData("real.log")]
    public void ALinksTargetIsWhatIsSetAside(string target)
    {
        File.CreateSymbolicLink(_scratch["link.log"], _scratch.Write(target, "old and long enough\n"));
        using (_tree.StreamToFile(_scratch["link.log"], new StreamOptions { MaxFileSize = 10 }))
            _tree.AddLeaf("new");

        Assert.Equal(["new" + Environment.NewLine, "old and long enough\n"], [File.ReadAllText(_scratch[target]), File.ReadAllText(_scratch["real.1.log"])]);
    }
#endif

    [Fact]
    public void BadLimitsAreRefusedWhereTheyAreSet()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new StreamOptions { MaxFileSize = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new StreamOptions { OlderFiles = -1 });
    }
}
