using System.Runtime.InteropServices;
using System.Text;
using DebugTree.Threading;

namespace DebugTree.Files;

/// <summary>
/// A file that streams append to, beside other processes. Each append opens the path anew, since the file may have
/// been renamed, emptied or deleted meanwhile. One object serves all the streams of this process.
/// </summary>
internal sealed class AppendFile
{
    private const int MaxReopenings = 100;
    private const int PollMs = 5;

    private static readonly Dictionary<string, AppendFile> OpenFiles = new(StringComparer.Ordinal);
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly string _path;
    private readonly object _appending = new();
    private FileStream? _stream;
    private int _users;
    private object? _lastUser;
    private long _lastEnd;

    private AppendFile(string path) => _path = path;

    // On Windows, most programs cannot open a file that another has open for writing.
    private bool KeepsOthersOut =>
        RuntimeInformation.IsOSPlatform(OSPlatform.Windows) && _stream is { CanSeek: true };

    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static AppendFile Open(string path)
    {
        var file = Share(Path.GetFullPath(path));
        try
        {
            // Somebody who is appending has it open already.
            file.WhenNotAppending(file.CheckWritable);
            return file;
        }
        catch
        {
            file.Release();
            throw;
        }
    }

    /// <summary>Appends a text that nobody else's can get into.</summary>
    public void Append(object user, StreamOptions limits, Action<TextWriter, FileEnd> write)
    {
        using var _ = new UninterruptibleLock(_appending);
        try
        {
            var stream = OpenLocked(limits);
            var follows = EndFor(user, stream);
            _lastUser = null;
            using (var writer = new StreamWriter(stream, Utf8, 4096, leaveOpen: true))
                write(writer, follows);

            _lastUser = user;
            _lastEnd = stream.CanSeek ? stream.Position : 0;
        }
        finally
        {
            FileLocks.Unlock(_stream);

            // A stream that gave up on a blocked write has left the closing to this.
            if (Volatile.Read(ref _users) == 0 || KeepsOthersOut)
                Close();
        }
    }

    public void Release()
    {
        using (new UninterruptibleLock(OpenFiles))
        {
            _users--;
            if (_users > 0)
                return;
            OpenFiles.Remove(_path);
        }

        WhenNotAppending(Close);
    }

    private static AppendFile Share(string path)
    {
        using var _ = new UninterruptibleLock(OpenFiles);
        if (!OpenFiles.TryGetValue(path, out var file))
        {
            file = new AppendFile(path);
            OpenFiles.Add(path, file);
        }

        file._users++;
        return file;
    }

    private void WhenNotAppending(Action action)
    {
        if (!Monitor.TryEnter(_appending))
            return;

        try
        {
            action();
        }
        finally
        {
            Monitor.Exit(_appending);
        }
    }

    private void CheckWritable()
    {
        _stream ??= FileLocks.TryOpenToAppend(_path);
        if (KeepsOthersOut)
            Close();
    }

    private FileStream OpenLocked(StreamOptions limits)
    {
        var lengthBefore = -1L;
        for (var attempt = 0; ; attempt++)
        {
            var stream = Reopen();
            if (!stream.CanSeek)
                return stream;

            FileLocks.Lock(stream);
            var length = stream.Seek(0, SeekOrigin.End);
            if (!(length >= limits.MaxFileSize) || attempt == MaxReopenings)
                return stream;

            // Another process may have set the file aside while this one waited for it. Opening it again tells.
            var isStillThere = length == lengthBefore;
            lengthBefore = length;
            if (isStillThere && !OlderFiles.TrySetAside(_path, limits.OlderFiles))
                return stream;
        }
    }

    private FileStream Reopen()
    {
        // The reader of a pipe would take a reopening for the end.
        if (_stream is { CanSeek: false })
            return _stream;

        try
        {
            var fresh = OpenWhenFree();
            Close();
            _stream = fresh;
        }
        catch (Exception error) when (_stream is not null && error is (IOException or UnauthorizedAccessException))
        {
            // The process may have no handles left, or have given up its rights. The old handle is better than none.
        }

        return _stream!;
    }

    // Meanwhile the stream's queue holds the text, as it does for any slow writer.
    private FileStream OpenWhenFree()
    {
        FileStream? stream;
        while ((stream = FileLocks.TryOpenToAppend(_path)) is null)
            Uninterrupted.Run(static () => Thread.Sleep(PollMs));
        return stream;
    }

    private FileEnd EndFor(object user, FileStream stream)
    {
        var end = stream.CanSeek ? stream.Position : 0;
        if (_lastUser == user && end == _lastEnd)
            return FileEnd.OwnText;
        return end == 0 ? FileEnd.Nothing : FileEnd.OtherText;
    }

    private void Close()
    {
        _stream?.Dispose();
        _stream = null;
    }
}
