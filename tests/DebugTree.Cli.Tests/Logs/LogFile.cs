using System.Text;
using DebugTree.Cli;

namespace DebugTree.Tests;

/// <summary>A text that was read as the command reads a file, in this process.</summary>
internal sealed record LogFile(List<TreeNode> Roots, List<string> Warnings)
{
    public string Shape => Tests.Shape.Of(Roots);

    public string Listing => string.Join("\n", Roots.Select(root => new TreeFormat().Render(root)));

    public List<TreeNode> Events => [.. Tests.Shape.Everything(Roots).Where(node => node.Level is not null)];

    public static LogFile Read(string text, ReadOptions options = null, string name = "app.log") =>
        Read(Encoding.UTF8.GetBytes(text), options, name);

    public static LogFile Read(byte[] bytes, ReadOptions options = null, string name = "app.log")
    {
        using var scratch = new Scratch();
        var path = scratch.Write(name, bytes);
        var warnings = new List<string>();
        options =
            (options ?? new ReadOptions()) with { Warn = warning => warnings.Add(warning.Replace($"{path}: ", "")) };
        return new LogFile(Command.Read(path, options), warnings);
    }

    public static ReadOptions OptionsFor(string dialect) =>
        new() { Template = dialect == "template" ? Dialects.OwnTemplate : null };
}
