using System.Collections.Concurrent;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Finds and reads the project.assets.json of a project, or of each project in a solution.</summary>
internal sealed class DependencyReader
{
    private readonly ConcurrentQueue<string> _filesRead = new();

    public IEnumerable<string> FilesRead => _filesRead;

    public TreeNode Read(string path)
    {
        if (!Path.Exists(path))
            throw new UserError($"{path}: There is no such project or folder.");

        var file = Directory.Exists(path) ? OnlyProjectIn(path) : path;
        _filesRead.Enqueue(file);
        if (file.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            return ReadAssets(file);
        if (Solution.IsOne(file))
            return ReadSolution(file);
        if (!file.EndsWith("proj", StringComparison.OrdinalIgnoreCase))
            throw new UserError($"{file}: It is no project, solution or project.assets.json.");

        return ReadAssets(AssetsOf(file) ?? throw NotRestored(file));
    }

    private static UserError NotRestored(string file) => new($"{file}: It is not restored. Run dotnet restore first.");

    private static string OnlyProjectIn(string folder)
    {
        if (Directory.GetFiles(folder, "*.??proj") is [var project])
            return project;
        if (Array.FindAll(Directory.GetFiles(folder), Solution.IsWhole) is [var solution])
            return solution;
        throw new UserError($"{folder}: The folder does not hold exactly one project or solution. Name its file.");
    }

    /// <returns>Null if the project is not restored.</returns>
    private static string? AssetsOf(string project)
    {
        var usual = Path.Combine(Path.GetDirectoryName(project) ?? ".", "obj", "project.assets.json");
        if (BelongsTo(project, usual))
            return usual;

        // Only MSBuild knows where a project that has moved its obj folder keeps the file.
        var query = "-getProperty:ProjectAssetsFile";
        var moved = ExternalTool.Run("dotnet", "msbuild", Path.GetFullPath(project), query).Trim();
        return BelongsTo(project, moved) ? moved : null;
    }

    // Two projects in one folder share an obj folder, which then describes the one that was restored last.
    private static bool BelongsTo(string project, string assets)
    {
        if (!File.Exists(assets))
            return false;

        using var document = InputFile.WithErrorLocation(assets, () => Json.ParseDocument(File.ReadAllText(assets)));
        var owner = document.RootElement.Member("project")?.Member("restore")?.Member("projectPath")?.Display();
        if (owner is null)
            return true;

        var ownerName = Path.GetFileName(owner.Replace('\\', '/'));
        return ownerName.Equals(Path.GetFileName(project), StringComparison.OrdinalIgnoreCase);
    }

    private TreeNode ReadAssets(string assets)
    {
        _filesRead.Enqueue(assets);
        using var reader = File.OpenText(assets);
        return InputFile.WithErrorLocation(assets, () => TreeImport.ReadNuGetAssets(reader));
    }

    private TreeNode ReadSolution(string solution)
    {
        var projects = Solution.ProjectsOf(solution);
        if (projects.Count == 0)
            throw new UserError($"{solution}: The solution has no project.");

        // Asking MSBuild takes most of a second for each project.
        var members = projects.AsParallel().AsOrdered().Select(ReadProject).ToList();
        var errors = members.Select(static member => member.Error).OfType<string>().ToList();
        if (errors.Count == members.Count)
            throw new UserError(errors[0]);

        var share = $"{errors.Count} of its {members.Count} projects";
        if (errors.Count > 0)
            App.Report($"{solution}: {share} cannot be listed. The first: {errors[0]}");

        return new TreeNode(Path.GetFileName(solution), members.Select(static member => member.Tree));
    }

    private ProjectResult ReadProject(string project)
    {
        var name = Path.GetFileNameWithoutExtension(project);
        if (!File.Exists(project))
            return new ProjectResult(new TreeNode($"{name} (missing)"), $"{project}: There is no such project.");

        _filesRead.Enqueue(project);
        try
        {
            if (AssetsOf(project) is { } assets)
                return new ProjectResult(ReadAssets(assets), Error: null);
            return new ProjectResult(new TreeNode($"{name} (not restored)"), NotRestored(project).Message);
        }
        catch (UserError error)
        {
            return new ProjectResult(new TreeNode($"{name} (not readable)"), error.Message);
        }
    }

    private sealed record ProjectResult(TreeNode Tree, string? Error);
}
