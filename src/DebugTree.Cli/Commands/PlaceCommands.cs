using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace DebugTree.Cli;

/// <summary>The commands that make a tree of a folder, a repository or a project.</summary>
internal static class PlaceCommands
{
    public static IEnumerable<Command> Create() => [Dir(), Git(), Deps()];

    private static Command Dir()
    {
        var depth = Choices.Count("--depth", 0, "The most levels below the folder.");
        var limit = Choices.Count("--limit", 1, "The most entries of one folder.");
        var hidden = new Option<bool>("--hidden", "-a") { Description = "List hidden entries too." };
        var foldersOnly = new Option<bool>("--dirs-only", "-d") { Description = "Leave files out." };
        var sizes = new Option<bool>("--sizes") { Description = "Show each file's size." };
        return At(new("dir", "Lists a folder.") { depth, limit, hidden, foldersOnly, sizes }, "PATH", (parsed, path) => TreeImport.ReadFolder(path, new FolderOptions
        {
            MaxDepth = parsed.GetValue(depth),
            MaxEntries = parsed.GetValue(limit),
            ShowHidden = parsed.GetValue(hidden),
            FoldersOnly = parsed.GetValue(foldersOnly),
            ShowSizes = parsed.GetValue(sizes),
        }));
    }

    private static Command Git()
    {
        var commit = new Option<string>("--commit") { HelpName = "REVISION", Description = "List this commit's files, such as HEAD's, and not the branches." };
        return At(new("git", "Lists a repository's branches, or a commit's files.") { commit }, "PATH", (parsed, path) =>
        {
            if (parsed.GetValue(commit) is { } revision)
                return Trees.FromPaths(Run("git", "-C", path, "ls-tree", "-r", "-z", "--name-only", "--end-of-options", revision).Split('\0'), "/").Under(revision);

            var branches = Run("git", "-C", path, "for-each-ref", "--format=%(refname:lstrip=1)%(if)%(HEAD)%(then) (current)%(end)", "refs/heads", "refs/remotes");
            return Trees.FromPaths(branches.Split('\n', StringSplitOptions.TrimEntries), "/").Under(path);
        });
    }

    private static Command Deps() => At(new("deps", "Lists a restored project's NuGet dependencies. One shown before is marked (*)."), "PROJECT", static (_, path) =>
    {
        var assets = AssetsOf(path);
        using var reader = File.OpenText(assets);
        return Source.Blaming(assets, () => TreeImport.ReadNuGetAssets(reader));
    });

    private static Command At(Command command, string name, Func<ParseResult, string, TreeNode> read)
    {
        var path = Choices.Path<string>(name, "The current folder by default.", ArgumentArity.ZeroOrOne);
        command.Add(path);
        command.SetAction(parsed => Destination.Write(parsed, [read(parsed, parsed.GetValue(path) ?? ".")]));
        return command;
    }

    private static string AssetsOf(string path)
    {
        if (!Path.Exists(path))
            throw new UserError($"{path}: There is no such project or folder.");
        if (path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            return path;

        var project = !Directory.Exists(path) ? path
            : Directory.GetFiles(path, "*.??proj") is [var only] ? only
            : throw new UserError($"{path}: The folder does not hold exactly one project. Name the project's file.");

        // Only MSBuild knows where a project that has moved its obj folder keeps the file.
        var usual = Path.Combine(Path.GetDirectoryName(project) ?? ".", "obj", "project.assets.json");
        var assets = File.Exists(usual) ? usual : Run("dotnet", "msbuild", Path.GetFullPath(project), "-getProperty:ProjectAssetsFile").Trim();
        return File.Exists(assets) ? assets : throw new UserError($"{project}: It is not restored. Run dotnet restore first.");
    }

    private static string Run(string program, params string[] args)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true, StandardOutputEncoding = Encoding.UTF8 })!;
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new UserError($"{program}: {(errors.Result + output).Trim().Split('\n')[0]}");
        }
        catch (Win32Exception)
        {
            throw new UserError($"This needs {program}, which is not on the PATH.");
        }
    }
}
