using System.Diagnostics;
using System.Runtime.Versioning;

namespace DebugTree.Tests;

public sealed class SafeSavingTests : IDisposable
{
    private static readonly TreeNode[] New = [new("new")];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("old")]
    [InlineData("")]
    public void AFailedSaveLeavesTheOldFileAndNothingElse(string old)
    {
        var path = _scratch.Write("a", old);

        Assert.Throws<TimeoutException>(() => TreeFile.Save(path, Failing()));
        Assert.Throws<TimeoutException>(() => new TreeExport(ExportKind.Html).Save(path, Failing()));
        Assert.Throws<TimeoutException>(() => TreeFile.Save(_scratch["b"], Failing()));

        Assert.Equal(old, File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public void AFileCanBeSavedFromALazyReadingOfItself()
    {
        var path = _scratch.Write("a", "one\ntwo");

        TreeFile.Save(path, Lines());

        Assert.Equal("one,two", Shape.Of(TreeFile.Open(path)));

        IEnumerable<TreeNode> Lines()
        {
            foreach (var line in File.ReadLines(path))
                yield return new TreeNode(line);
        }
    }

    [Fact]
    public void AMissingFolderIsNamed()
    {
        var error = Assert.Throws<DirectoryNotFoundException>(() => TreeFile.Save(_scratch["no/a"], New));

        Assert.Equal($"{_scratch["no/a"]}: Its folder does not exist.", error.Message);
    }

    [FactWith(Feature.UnixPermissions)]
    [SupportedOSPlatform("linux")]
    public void ALinkStaysALinkAndItsFileKeepsItsPermissions()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var file = _scratch.Write("real/a", "old");
        File.SetUnixFileMode(file, Private);
        File.CreateSymbolicLink(_scratch["link"], "real/a");

        TreeFile.Save(_scratch["link"], New);

        Assert.Equal("real/a", new FileInfo(_scratch["link"]).LinkTarget);
        Assert.Equal("new", Shape.Of(TreeFile.Open(file)));
        Assert.Equal(Private, File.GetUnixFileMode(file));
    }

    [FactWith(Feature.UnixDevices)]
    public async Task APipeIsWrittenToAndNotReplaced()
    {
        var pipe = _scratch["pipe"];
        using (var mkfifo = Process.Start("mkfifo", [pipe]))
            await mkfifo.WaitForExitAsync();
        var reading = Task.Run(() => TreeFile.Open(pipe));

        TreeFile.Save(pipe, New);

        Assert.Equal("new", Shape.Of(await reading));
        Assert.Equal(0, new FileInfo(pipe).Length);
    }

    private static IEnumerable<TreeNode> Failing()
    {
        yield return new TreeNode(new string('a', 10_000));
        throw new TimeoutException();
    }
}
