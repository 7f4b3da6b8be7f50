import type { Database, Statement } from 'better-sqlite3';
import { explained } from './errors.ts';

/** An open database whose statements are prepared once, and whose errors name the file. */
export class Connection {
  readonly database: Database;
  private readonly statements: Map<string, Statement> = new Map();

  constructor(database: Database) {
    this.database = database;
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.guarded(() => this.prepared(sql).get(...values) as Row | undefined);
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.guarded(() => this.prepared(sql).all(...values) as Row[]);
  }

  /** The first column of the first row. */
  value<Value>(sql: string, ...values: unknown[]): Value | undefined {
    return this.guarded(
      () =>
        this.prepared(sql)
          .pluck()
          .get(...values) as Value | undefined,
    );
  }

  /** The first column of every row, without the cost of an object for each. */
  ids(sql: string, ...values: unknown[]): number[] {
    return this.guarded(
      () =>
        this.prepared(sql)
          .pluck()
          .all(...values) as number[],
    );
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: unknown[]): number {
    return this.guarded(() => this.prepared(sql).run(...values).changes);
  }

  /** Returns the new row's id. */
  insert(sql: string, ...values: unknown[]): number {
    return this.guarded(() => Number(this.prepared(sql).run(...values).lastInsertRowid));
  }

  /** All or nothing. The write lock is taken first, since SQLite will not wait to upgrade a read lock. */
  write<Value>(work: () => Value): Value {
    return this.guarded(() => this.database.transaction(work).immediate());
  }

  private prepared(sql: string): Statement {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private guarded<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      throw explained(error, this.database.name);
    }
  }
}

/** Matches a column against an array bound as JSON, so that one statement serves any length. */
export const IN_LIST = 'IN (SELECT value FROM json_each(?))';
