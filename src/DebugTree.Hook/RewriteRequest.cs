using System.Reflection;
using System.Runtime.InteropServices;
using DebugTree.Run;

namespace DebugTree.Hook;

/// <summary>Asks the command to rewrite this program's assemblies.</summary>
internal static class RewriteRequest
{
    /// <summary>The SDK is in <c>sdk/VERSION</c>, beside the runtime's <c>shared/NAME/VERSION</c>.</summary>
    public static bool IsPartOfSdk
    {
        get
        {
            var sdks = Path.GetFullPath(Path.Combine(RuntimeFolder, "..", "..", "..", "sdk"));
            var program = AppContext.BaseDirectory;
            var isSelfContained = program == RuntimeFolder;
            return !isSelfContained
                && program.StartsWith(sdks + Path.DirectorySeparatorChar, StringComparison.OrdinalIgnoreCase);
        }
    }

    private static string RuntimeFolder => RuntimeEnvironment.GetRuntimeDirectory();

    /// <returns>The deps file that names them; null if there is nothing to trace.</returns>
    public static string? Send()
    {
        if (CommandPipe.Name is not { } name)
            return null;

        using var pipe = CommandPipe.TryConnect(name);
        if (pipe is null)
        {
            // Its own children then start without this notice.
            ProcessEnvironment.Set(RunProtocol.PipeVariable, null);
            throw new InvalidOperationException("it has started after the end of debugtree run.");
        }

        var request = new BinaryWriter(pipe);
        request.Write(Environment.Version.ToString());
        request.Write(RuntimeFolder);
        request.Write(Assembly.GetEntryAssembly()?.Location ?? "");
        request.Write(AppContext.BaseDirectory);
        request.Write(AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "");
        request.Write(AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "");
        request.Write(AppContext.GetData("APP_CONTEXT_DEPS_FILES") as string ?? "");

        var depsFile = new BinaryReader(pipe).ReadString();
        return depsFile.Length == 0 ? null : depsFile;
    }
}
