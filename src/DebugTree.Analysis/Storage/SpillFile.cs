namespace DebugTree.Analysis;

/// <summary>Makes the private temporary files that hold what does not fit into memory.</summary>
internal static class SpillFile
{
    public static FileStream Create()
    {
        // GetTempFileName makes a file that only its owner can read.
        var path = Path.GetTempFileName();
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, options);

        // Without a name, it goes with the process, even after kill -9.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return file;
    }
}
