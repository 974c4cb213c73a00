using System.IO.MemoryMappedFiles;

namespace DebugTree.Run;

/// <summary>A file as memory. What is stored there outlasts the process, however that ends.</summary>
internal sealed unsafe class MappedFile : IDisposable
{
    private readonly MemoryMappedViewAccessor _view;

    // The file is closed, since the view needs no handle.
    private MappedFile(FileStream file)
    {
        const MemoryMappedFileAccess Access = MemoryMappedFileAccess.ReadWrite;
        using var mapping = MemoryMappedFile.CreateFromFile(file, null, 0, Access, HandleInheritability.None, false);
        _view = mapping.CreateViewAccessor();
    }

    /// <summary>It is valid only while this object is referenced, since the collector unmaps the file.</summary>
    public byte* Start => (byte*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle();

    public static MappedFile Open(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, RecordingFiles.Sharing);
        return new MappedFile(file);
    }

    /// <summary>
    /// Writes all of it first, because a full disk would crash whoever touched a page of a sparse file.
    /// </summary>
    public static MappedFile Create(string path, int length)
    {
        using var file = RecordingFiles.Create(path);
        file.Write(new byte[length]);
        return new MappedFile(file);
    }

    // The view's own Dispose would wait until the pages are on the disk.
    public void Dispose() => _view.SafeMemoryMappedViewHandle.Dispose();
}
