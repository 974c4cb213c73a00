using System.Text.RegularExpressions;

namespace DebugTree.Tests;

public sealed class ShowTests : AskingTest
{
    [Fact]
    public async Task AFailingTestComesFirstWithWhatItSharesFolded()
    {
        await AskAsync(["run", "-o", "run.tree", "--", .. Abacus]);

        var summary = (await AskAsync("show")).Output;

        Assert.Matches(
            @"^dotnet .*Abacus.dll""? -class Abacus.CounterTests, at \d{4}-\d\d-\d\d \d\d:\d\d:\d\d\n",
            summary);
        Assert.Matches(@"\n5 top-level trees with \d+ calls, 1 failed\n#\d+ CounterTests.Scales\(number: 7,", summary);
        var test = Regex.Match(summary, @"#(\d+) CounterTests.Scales\(number: 7").Groups[1].Value;
        foreach (var words in new string[][] { ["show", test], ["show", test, "run.tree"] })
        {
            var answer = (await AskAsync(words)).Output;
            Assert.Matches(@"Counter.Create\(\) = .* \(\d+ nodes beneath, the same as in passing t", answer);
            Assert.Contains("Counter.Shrink(square: 49) = 48", answer);
            Assert.DoesNotContain("AddRod", answer);
        }

        Assert.Contains("Counter.AddRod(rod: 39)", (await AskAsync("show", test, "--all")).Output);
    }

    [Fact]
    public async Task OneTimeInitialisationIsFolded()
    {
        await AskAsync(["why", "--", .. Abacus]);

        // On its own in the second run, the test is the first to need the static constructor.
        var hits = await JsonAsync("search", "--last", @"Scales\(number: 7");
        var answer = (await AskAsync("show", $"{hits["matches"].AsArray()[^1]["id"]}")).Output;

        Assert.Matches(
            @"Tables.Squares\(\) = .* \(20 nodes beneath, one-time initialisation: debugtree show \d+\)",
            answer);
    }

    [Fact]
    public async Task TheCutsLeadFromTheSummaryToAnyCallOfALargeTree()
    {
        await AskAsync(["run", "--max-calls", "0", "--failed", "--", .. Till, "fib", "plain", "25"]);

        var answer = (await AskAsync("show")).Output;
        var steps = 1;
        Assert.Contains("1 top-level tree with 242,788 calls, none failed", answer);
        for (; !answer.Contains("Fib(n: 0) = 0"); steps++)
        {
            var cut = Regex.Matches(answer, @"beneath: debugtree (show \d+)\)")[^1];
            answer = (await AskAsync(cut.Groups[1].Value.Split(' '))).Output;
        }

        Assert.InRange(steps, 2, 4);
        Assert.Matches(@"\nIn #\d+ Program.Main > .*#\d+ Recursion.Fib\n", answer);
        Assert.Matches(@"\nCalled at Recursion.cs:16, defined at .*Recursion.cs:16, took ", answer);
    }

    [Fact]
    public async Task ManyChildrenAreReadInPagesAndThePathToAFailureIsAlwaysThere()
    {
        await AskAsync(["run", "--failed", "--", .. Till, "late"]);

        var summary = (await AskAsync("show")).Output;
        var cut = Regex.Match(summary, @"\([\d,]+ more: debugtree (show \d+ --skip (\d+))\)");
        var page = (await AskAsync(cut.Groups[1].Value.Split(' '))).Output;

        Assert.Contains("Troubles.Refuse(n: 1499) = threw FormatException", summary);
        var shownBefore = Regex.Matches(summary[..cut.Index], @"Troubles.Check\(n: (\d+)\)")[^1].Groups[1].Value;
        var shownNext = Regex.Match(page, @"Troubles.Check\(n: (\d+)\)").Groups[1].Value;
        Assert.Equal(int.Parse(shownBefore) + 1, int.Parse(shownNext));
    }

    [Fact]
    public async Task ASearchHitHasTheIdThatShowTakes()
    {
        await AskAsync(["run", "--", .. Till, "login"]);

        var hit = (await JsonAsync("search", "--last", "Accounts.Hash"))["matches"][0];
        var call = await JsonAsync("show", $"#{hit["id"]}");
        await AskAsync("show", $"{hit["id"]}", "-o", "call.html");

        Assert.StartsWith(
            $"#{hit["id"]} Program.Main > ",
            (await AskAsync("search", "--last", "Accounts.Hash")).Output);
        Assert.Equal("Accounts.Hash", (string)call["method"]);
        Assert.Equal(12, (int)call["callSite"]["line"]);
        Assert.Equal(
            """[{"name":"input","text":"***"},{"name":"result","text":"15"}]""",
            call["values"].ToJsonString());
        Assert.Matches(@"""start"":[1-9]", await File.ReadAllTextAsync(Scratch["call.html"]));
        Assert.Equal("""{"matches":[]}""" + "\n", (await AskAsync("search", "--json", "--last", "nowhere")).Output);
    }

    [Fact]
    public async Task TheCommandThatItNamesIsMasked()
    {
        await AskAsync(["run", "--", .. Till, "echo", "--password", "hunter2-sesame"]);

        Assert.Contains("echo --password ***, at ", (await AskAsync("show")).Output);
    }

    [Fact]
    public async Task AWrongIdOrAMissingRecordingSaysWhatToDo()
    {
        var none = await AskAsync("show");
        await AskAsync(["run", "--", .. Till, "login"]);

        Assert.Equal(2, none.ExitCode);
        Assert.Contains("Make one with debugtree run -- COMMAND", none.Errors);
        foreach (var id in new[] { "0", "999", "99999999999999999" })
            Assert.Matches(
                $"There is no #{id} in dotnet .* debugtree show and search",
                (await AskAsync("show", id)).Errors);
        Assert.Contains("Hash is neither an id nor a file", (await AskAsync("show", "Hash")).Errors);
    }

    [Fact]
    public async Task AnAnswerKeepsItsBudgetWhateverTheTree()
    {
        var deep = new TreeNode("boom \u001b[31m") { IsFailed = true };
        for (var level = 0; level < 3000; level++)
            deep = new TreeNode(new string('x', 5000)) { Result = new string('é', 5000), Children = [deep] };
        TreeFile.Save(Scratch["deep.tree"], deep);

        foreach (var words in new string[][] { ["deep.tree"], ["1", "deep.tree"], ["2990", "deep.tree"] })
        {
            var answer = (await AskAsync(["show", .. words])).Output;
            Assert.Contains("boom", answer);
            Assert.DoesNotContain('\u001b', answer);
            Assert.NotEmpty((await JsonAsync(["show", .. words]))["nodes"].AsArray());
        }
    }
}
