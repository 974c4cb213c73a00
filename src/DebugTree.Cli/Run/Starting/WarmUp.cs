using System.Security.Cryptography;
using System.Text.Json;

namespace DebugTree.Cli;

/// <summary>JIT-compiles the code for the first request and tree, while the program's runtime starts.</summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            _ = Task.Run(ProcessSample);
    }

    private static void ProcessSample()
    {
        using var deps = JsonDocument.Parse($$"""{ "type": "{{JsonEncodedText.Encode("project")}}" }""");
        _ = deps.RootElement.EnumerateObject().Any(static member => member.Value.ValueEquals("project"));
        _ = SHA256.HashData([]);

        var call = new TreeNode("call") { Result = "1", Timestamp = DateTimeOffset.UtcNow, Duration = TimeSpan.Zero };
        var saved = new StringWriter();
        TreeFile.Write(saved, [call with { Children = [call] }]);

        var process = new ProcessTrees("rehearsal", 0, static root => new TreeFormat().Render([root]));
        process.Add(TreeFile.Read(new StringReader(saved.ToString()))[0]);
    }
}
