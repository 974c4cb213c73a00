using System.Runtime.Versioning;

namespace DebugTree.Tests;

public sealed class CacheTests : RunTest
{
    private protected override string Cache => Scratch["cache"];

    private string[] Copies =>
        [.. Directory.GetFiles(Scratch["cache/rewritten"], "Till*.dll", SearchOption.AllDirectories).Order()];

    [Fact]
    public async Task ParallelRunsShareWhatTheyRewriteAndLeaveNothingElse()
    {
        var runs = await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => RunAsync([], [.. Till, "total", "4"])));
        var written = Copies.Select(File.GetLastWriteTimeUtc).ToList();
        var again = await RunAsync([], "dotnet", CopyOf("Till"), "total", "4");

        Assert.Contains("Pricing.Sum", again.Errors);
        Assert.All(runs, run => Assert.Equal(again, run));
        Assert.Equal(2, written.Count);
        Assert.Equal(written, Copies.Select(File.GetLastWriteTimeUtc));
        Assert.Empty(Directory.GetFileSystemEntries(Scratch["cache/runs"]));
    }

    [Fact]
    public async Task AChangedAssemblyAndADamagedEntryAreRewrittenAndOldEntriesGo()
    {
        var program = CopyOf("Till");
        await RunAsync([], "dotnet", program, "total", "4");
        var before = Copies;
        var stranger = Directory.CreateDirectory(Scratch["cache/rewritten/somebody's"]).FullName;
        foreach (var folder in Directory.GetDirectories(Scratch["cache/rewritten"]))
            Directory.SetLastWriteTimeUtc(folder, DateTime.UtcNow.AddDays(-100));

        File.AppendAllText(program, "padding");
        File.Delete(before.Single(copy => Path.GetFileName(copy) == "Till.Prices.dll"));

        var outcome = await RunAsync([], "dotnet", program, "total", "4");

        Assert.Contains("Pricing.Sum", outcome.Errors);
        Assert.Equal(["Till.dll"], before.Except(Copies).Select(Path.GetFileName));
        Assert.Equal(["Till.dll"], Copies.Except(before).Select(Path.GetFileName));
        Assert.True(Directory.Exists(stranger));
    }

    [TheoryWith(Feature.UnixPermissions)]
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

    [FactWith(Feature.UnixPermissions)]
    public async Task AFolderOfAnotherUserIsNotUsed()
    {
        // Only root can give a folder away. For anybody else, root's own will do.
        var foreign = Environment.IsPrivilegedProcess ? Directory.CreateDirectory(Scratch["theirs"]).FullName : "/usr";
        await Child.RunAsync(Child.Command("chown", "12345", Scratch["theirs"]));
        Directory.CreateSymbolicLink(Cache, foreign);

        var outcome = await RunAsync([], [.. Till, "total", "4"]);

        Assert.Matches("(?s)There is no cache.*Pricing.Sum", outcome.Errors);
        Assert.False(Directory.Exists(Scratch["cache/rewritten"]));
    }
}
