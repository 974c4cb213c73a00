using DebugTree;
using Microsoft.Extensions.Logging;
using Serilog;

Console.OutputEncoding = System.Text.Encoding.UTF8;

// The README's first sample, and the Tour's page on the provider.
Tour.Recursion.Run();
Tour.LoggerScopes.Run();

using (var log = new LoggerConfiguration().WriteTo.DebugTree().CreateLogger())
using (var factory = LoggerFactory.Create(_ => { }).WithDebugTreeScopes())
using (log.Branch("Order {Id}", 8))
using (factory.CreateLogger("Shop").BeginScope("Payment"))
    log.Information("Paid {Amount}", 12.5);

var tree = new TreeNode("日本", [new("a"), new("b")]);
Console.WriteLine(new TreeLayout().Render([tree]));
TreeFile.Save(args[0], [tree]);
