using System.Collections.Concurrent;
using System.Data;
using System.Data.Common;
using System.Reflection;
using DebugTree.Values;

namespace DebugTree.AspNetCore;

/// <summary>Tells a command's dialect by its class, or by that of the command which it wraps.</summary>
internal static class CommandDialect
{
    private const int MaxWrappers = 8;
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, CommandClass> Classes = new();

    public static SqlDialect Of(DbCommand command)
    {
        object? current = command;
        for (var wrappers = 0; wrappers <= MaxWrappers && current is not null; wrappers++)
        {
            var known = Classes.GetOrAdd(current.GetType(), Describe);
            if (known.Dialect is { } dialect)
                return dialect;

            // A field is read, since a property would run the wrapper's code.
            current = known.InnerCommand?.GetValue(current);
        }

        return SqlDialect.Sqlite;
    }

    private static CommandClass Describe(Type type)
    {
        FieldInfo? innerCommand = null;
        for (var each = type; each is not null; each = each.BaseType)
        {
            if (DialectNamed(each.Name) is { } dialect)
                return new CommandClass(dialect, InnerCommand: null);

            innerCommand ??= Array.Find(each.GetFields(OwnFields), HoldsCommand);
        }

        return new CommandClass(Dialect: null, innerCommand);
    }

    private static bool HoldsCommand(FieldInfo field) => field.FieldType.IsAssignableTo(typeof(IDbCommand));

    private static SqlDialect? DialectNamed(string className) => className.ToUpperInvariant() switch
    {
        "NPGSQLCOMMAND" or "SQLCOMMAND" => SqlDialect.Standard,
        "MYSQLCOMMAND" => SqlDialect.MySql,
        "ORACLECOMMAND" => SqlDialect.Oracle,
        "SQLITECOMMAND" => SqlDialect.Sqlite,
        _ => null,
    };

    private sealed record CommandClass(SqlDialect? Dialect, FieldInfo? InnerCommand);
}
