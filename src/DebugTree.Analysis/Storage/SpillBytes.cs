using System.Buffers;

namespace DebugTree.Analysis;

/// <summary>Records of any length in bounded memory. The newest are in memory, and the rest in a file.</summary>
/// <param name="maxBytes">How much of it stays in memory.</param>
internal sealed class SpillBytes(int maxBytes) : IDisposable
{
    private const int WindowLength = 32 * 1024;

    private readonly ArrayBufferWriter<byte> _newest = new();
    private FileStream? _file;
    private long _fileLength;

    // The part of the file that was read last.
    private byte[] _window = [];
    private long _windowStart;
    private long _windowEnd;

    /// <returns>The record's offset.</returns>
    public long Add(ReadOnlySpan<byte> record)
    {
        if (_newest.WrittenCount + record.Length > maxBytes)
            Spill();

        var offset = _fileLength + _newest.WrittenCount;
        _newest.Write(record);
        return offset;
    }

    /// <summary>One record. It is valid only until this object is next used.</summary>
    public ReadOnlySpan<byte> Read(long offset, int length)
    {
        if (offset >= _fileLength)
            return _newest.WrittenSpan.Slice((int)(offset - _fileLength), length);

        if (offset < _windowStart || offset + length > _windowEnd)
            MoveWindow(offset, length);
        return _window.AsSpan((int)(offset - _windowStart), length);
    }

    public void Clear()
    {
        _newest.ResetWrittenCount();
        _fileLength = 0;
        _windowEnd = 0;
    }

    public void Dispose() => _file?.Dispose();

    private void Spill()
    {
        _file ??= SpillFile.Create();
        RandomAccess.Write(_file.SafeFileHandle, _newest.WrittenSpan, _fileLength);
        _fileLength += _newest.WrittenCount;
        _newest.ResetWrittenCount();
    }

    private void MoveWindow(long offset, int leastLength)
    {
        var length = (int)Math.Min(Math.Max(WindowLength, leastLength), _fileLength - offset);
        if (_window.Length < length)
            _window = new byte[length];

        _file!.Position = offset;
        _file.ReadExactly(_window, 0, length);
        _windowStart = offset;
        _windowEnd = offset + length;
    }
}
