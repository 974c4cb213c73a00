using System.CommandLine;
using System.Text.Json;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;

namespace DebugTree.Cli;

/// <summary><c>debugtree mcp</c>.</summary>
internal static class McpCommand
{
    private const string Instructions =
        "These tools read what a .NET program did, from a recording. They run nothing. To make a recording, run "
        + "`debugtree why -- dotnet test` for failing tests, or `debugtree run -- COMMAND` for any program, "
        + "in a shell. "
        + "Add `--lines Type.Method` to either for that method's statements. Then start with why or show.";

    public static Command Create()
    {
        var command = new Command(
            "mcp",
            "Serves show, search, why, profile and diff over MCP, on standard input and output.");
        command.SetAction(static _ => Serve());
        return command;
    }

    private static int Serve()
    {
        var version = typeof(McpCommand).Assembly.GetName().Version!.ToString(3);
        var options = new McpServerOptions
        {
            ServerInfo = new Implementation { Name = "debugtree", Version = version },
            ServerInstructions = Instructions,
            ToolCollection =
            [
                Tool("why", McpTools.Why), Tool("show", McpTools.Show), Tool("search", McpTools.Search),
                Tool("profile", McpTools.Profile), Tool("diff", McpTools.Diff),
            ],
        };
        ServeAsync(options).GetAwaiter().GetResult();
        return App.Success;
    }

    private static async Task ServeAsync(McpServerOptions options)
    {
        var server = McpServer.Create(new StdioServerTransport(options), options);
        await using (server.ConfigureAwait(false))
            await server.RunAsync().ConfigureAwait(false);
    }

    private static CheckedTool Tool(string name, Delegate method) => new(McpServerTool.Create(
        method, new() { Name = name, ReadOnly = true, Destructive = false, Idempotent = true, OpenWorld = false }));

    /// <summary>Says which arguments a tool takes. The SDK would say only that an error occurred.</summary>
    private sealed class CheckedTool(McpServerTool tool) : DelegatingMcpServerTool(tool)
    {
        public override async ValueTask<CallToolResult> InvokeAsync(
            RequestContext<CallToolRequestParams> request, CancellationToken cancellationToken = default)
        {
            try
            {
                return await base.InvokeAsync(request, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception error) when (error is JsonException or ArgumentException)
            {
                var text = $"An argument is missing, or has the wrong type. The schema is {ProtocolTool.InputSchema}";
                return new CallToolResult { IsError = true, Content = [new TextContentBlock { Text = text }] };
            }
        }
    }
}
