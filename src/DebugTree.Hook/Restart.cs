using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Hook;

/// <summary>Restarts the command line with a deps file that puts the rewritten assemblies in place.</summary>
internal static class Restart
{
    private const string AdditionalDeps = "DOTNET_ADDITIONAL_DEPS";
    private const string SharedStore = "DOTNET_SHARED_STORE";
    private const string DepsFileVariable = "DEBUGTREE_RUN_DEPS";

    /// <summary>Makes Linux restart as a child process, as Windows and macOS do.</summary>
    private const string NoExecVariable = "DEBUGTREE_RUN_NO_EXEC";

    /// <summary>Does not return.</summary>
    public static void With(string depsFile)
    {
        var variables = new Dictionary<string, string>
        {
            [AdditionalDeps] = ListWith(AdditionalDeps, depsFile),
            [DepsFileVariable] = depsFile,
        };
        if (Directory.Exists(StoreBeside(depsFile)))
            variables[SharedStore] = ListWith(SharedStore, StoreBeside(depsFile));

        var mayExec = Environment.GetEnvironmentVariable(NoExecVariable) is null;
        if (mayExec && RuntimeInformation.IsOSPlatform(OSPlatform.Linux))
            ExecRestart.Run(variables);
        else
            ChildRestart.Run(variables);
    }

    /// <summary>Puts the environment back as it was, since the program's children need a start of their own.</summary>
    /// <returns>Null if this is the first start.</returns>
    public static string? TakeDepsFile()
    {
        if (Environment.GetEnvironmentVariable(DepsFileVariable) is not { } depsFile)
            return null;

        RemoveFromList(AdditionalDeps, depsFile);
        RemoveFromList(SharedStore, StoreBeside(depsFile));
        ProcessEnvironment.Set(DepsFileVariable, null);
        ChildRestart.FollowParent();
        return depsFile;
    }

    private static string StoreBeside(string depsFile) =>
        Path.Combine(Path.GetDirectoryName(depsFile), RunProtocol.StoreFolder);

    private static string ListWith(string variable, string path) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } list ? list + Path.PathSeparator + path : path;

    private static void RemoveFromList(string variable, string path)
    {
        if (Environment.GetEnvironmentVariable(variable) is { } list)
            ProcessEnvironment.Set(variable, list.Replace(path, "").TrimEnd(Path.PathSeparator));
    }
}
