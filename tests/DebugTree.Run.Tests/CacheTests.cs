using System.Runtime.Versioning;

namespace DebugTree.Tests;

public sealed class CacheTests : RunTest
{
    private string[] Copies => [.. Directory.GetFiles(Scratch["cache/rewritten"], "Till*.dll", SearchOption.AllDirectories).Order()];

    [Fact]
    public async Task ParallelRunsShareWhatTheyRewriteAndLeaveNothingElse()
    {
        var runs = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => RunAsync([], [.. Till, "total", "4"])));
        var written = Copies.Select(File.GetLastWriteTimeUtc).ToList();
        var again = await RunAsync([], "dotnet", CopyOf("Till"), "total", "4");

        Assert.Contains("Pricing.Sum", again.Errors);
        Assert.All(runs, run => Assert.Equal(again, run));
        Assert.Equal(2, written.Count);
        Assert.Equal(written, Copies.Select(File.GetLastWriteTimeUtc));
        Assert.Empty(Directory.GetFileSystemEntries(Scratch["cache/runs"]));
    }

    [Fact]
    public async Task AChangedAssemblyIsRewrittenAndOldEntriesGo()
    {
        var program = CopyOf("Till");
        await RunAsync([], "dotnet", program, "total", "4");
        var before = Copies;
        var stranger = Directory.CreateDirectory(Scratch["cache/rewritten/somebody's"]).FullName;
        foreach (var folder in Directory.GetDirectories(Scratch["cache/rewritten"]))
            Directory.SetLastWriteTimeUtc(folder, DateTime.UtcNow.AddDays(-100));

        File.AppendAllText(program, "padding");
        await RunAsync([], "dotnet", program, "total", "4");

        Assert.Equal(["Till.dll"], before.Except(Copies).Select(Path.GetFileName));
        Assert.Equal(["Till.dll"], Copies.Except(before).Select(Path.GetFileName));
        Assert.True(Directory.Exists(stranger));
    }

    [LinuxTheory]
    [InlineData(UnixFileMode.OtherWrite)]
    [InlineData(UnixFileMode.GroupWrite)]
    [SupportedOSPlatform("linux")]
    public async Task AFolderThatOthersCanWriteToIsNotUsed(UnixFileMode mode)
    {
        var cache = Directory.CreateDirectory(Scratch["cache"]);
        cache.UnixFileMode |= mode;

        var outcome = await RunAsync([], [.. Till, "total", "4"]);

        Assert.Matches("(?s)Others can write to.*Pricing.Sum", outcome.Errors);
        Assert.Empty(cache.GetFileSystemInfos());
    }
}
