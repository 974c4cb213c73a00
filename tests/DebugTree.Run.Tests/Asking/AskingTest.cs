using System.Diagnostics;
using System.Text.Json.Nodes;

namespace DebugTree.Tests;

/// <summary>Runs commands in a folder of the test's own, so that its last recording is its own too.</summary>
public abstract class AskingTest : RunTest
{
    private protected static string[] Abacus => ["dotnet", Child.Built("Abacus"), "-class", "Abacus.CounterTests"];

    // The shared cache keeps only the five newest recordings of all tests.
    private protected override string Cache => Scratch["cache"];

    private protected static string[] Explicit(string test) =>
        ["dotnet", Child.Built("Abacus"), "-explicit", "only", "-method", $"*.{test}"];

    private protected ProcessStartInfo Asking(params string[] words)
    {
        var start = Start([]);
        start.ArgumentList.Clear();
        foreach (var word in words.Prepend(Child.Built("DebugTree.Cli")))
            start.ArgumentList.Add(word);
        start.WorkingDirectory = Scratch.Folder;
        start.Environment["ABACUS_LOG"] = Scratch["log"];
        return start;
    }

    private protected async Task<Child.Outcome> AskAsync(params string[] words)
    {
        var outcome = await Child.RunAsync(Asking(words));
        Assert.InRange(outcome.Output.Length, 0, words[0] is "show" or "why" ? 12_000 : int.MaxValue);
        return outcome;
    }

    private protected async Task<JsonNode> JsonAsync(params string[] words) =>
        JsonNode.Parse((await AskAsync([words[0], "--json", .. words[1..]])).Output);
}
