// Package progress keeps a student's answers in a SQLite file.
// Attempts are only ever appended, and everything else is derived from them.
package progress

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

const (
	applicationID = 0x64736c62 // "dslb"
	storeVersion  = 1
)

const schema = `
CREATE TABLE attempts (
	id       TEXT PRIMARY KEY,
	at       INTEGER NOT NULL,
	lesson   TEXT NOT NULL,
	step     TEXT NOT NULL,
	kind     TEXT NOT NULL,
	question TEXT NOT NULL,
	level    INTEGER NOT NULL,
	outcome  TEXT NOT NULL,
	answer   TEXT NOT NULL,
	score    REAL NOT NULL,
	mistake  TEXT NOT NULL,
	try      INTEGER NOT NULL,
	hints    INTEGER NOT NULL,
	millis   INTEGER NOT NULL
);`

// A Store is an open progress file. Several programs may have it open at once.
type Store struct {
	db      *sql.DB
	path    string
	checked bool
}

// usersFolder gives the folder for progress: DSLAB_HOME, or else the system's place for a user's data.
func usersFolder() (string, error) {
	if folder := os.Getenv("DSLAB_HOME"); folder != "" {
		return folder, nil
	}
	data := os.Getenv("XDG_DATA_HOME")
	var err error
	switch {
	case filepath.IsAbs(data):
	case runtime.GOOS == "windows" || runtime.GOOS == "darwin":
		data, err = os.UserConfigDir()
	default:
		data, err = os.UserHomeDir()
		data = filepath.Join(data, ".local", "share")
	}
	if err != nil {
		return "", fmt.Errorf("there is no folder for progress (%w); set DSLAB_HOME to one", err)
	}
	return filepath.Join(data, "dslab"), nil
}

// Open opens the user's store, and makes it if there is none.
func Open() (*Store, error) {
	folder, err := usersFolder()
	if err != nil {
		return nil, err
	}
	return OpenIn(folder)
}

// OpenIn opens the store in a folder. It refuses a file that is damaged, foreign or newer, and leaves it as it is.
func OpenIn(folder string) (*Store, error) {
	path, err := filepath.Abs(filepath.Join(folder, "progress.db"))
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, fmt.Errorf("%w; set DSLAB_HOME to a folder that you can write to", err)
	}
	// A rollback journal, since home folders are often on NFS, where WAL does not work.
	address := url.URL{
		Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"),
		RawQuery: "_txlock=immediate&_pragma=busy_timeout(10000)",
	}
	db, err := sql.Open("sqlite", address.String())
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(1)
	s := &Store{db: db, path: path}
	if err := s.prepare(); err != nil {
		return nil, errors.Join(s.fault(err), db.Close())
	}
	return s, nil
}

// Close releases the file.
func (s *Store) Close() error { return s.db.Close() }

// Path is where the file is.
func (s *Store) Path() string { return s.path }

func (s *Store) fault(err error) error {
	if err == nil {
		return nil
	}
	remedy := "move it away or set DSLAB_HOME to start afresh"
	if e, known := errors.AsType[*sqlite.Error](err); known && (e.Code() == sqlite3.SQLITE_FULL || e.Code() == sqlite3.SQLITE_IOERR_WRITE) {
		remedy = "free some space on its disk"
	}
	return fmt.Errorf("%w (in %s, which is left as it is; %s)", err, s.path, remedy)
}

const identify = `SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version`

func isEmpty(identity *sql.Row) (bool, error) {
	var id, version, tables int
	switch err := identity.Scan(&id, &version, &tables); {
	case err != nil:
		return false, err
	case version > storeVersion:
		return false, fmt.Errorf("the progress is from a newer dslab, in format %d", version)
	case id == 0 && version == 0 && tables == 0:
		return true, nil
	case id != applicationID || version < 1:
		return false, errors.New("the file is some other program's database")
	}
	return false, nil
}

func (s *Store) prepare() error {
	// SQLite would take a file of one byte for an empty one, and write over it.
	if info, err := os.Stat(s.path); err == nil && info.Size() == 1 {
		return errors.New("the file is not a database")
	}
	if empty, err := isEmpty(s.db.QueryRow(identify)); !empty {
		return err
	}
	return s.write(func(tx *sql.Tx) error {
		// Another copy may have got here first.
		if empty, err := isEmpty(tx.QueryRow(identify)); !empty {
			return err
		}
		_, err := tx.Exec(fmt.Sprintf("%s PRAGMA application_id = %d; PRAGMA user_version = %d", schema, applicationID, storeVersion))
		return err
	})
}

// write makes a change in one transaction. Before the first, it makes sure that the file is whole.
func (s *Store) write(change func(*sql.Tx) error) error {
	if !s.checked {
		var verdict string
		if err := s.db.QueryRow("PRAGMA quick_check(1)").Scan(&verdict); err != nil || verdict != "ok" {
			return cmp.Or(err, errors.New("the file is damaged"))
		}
		s.checked = true
	}
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	if err := change(tx); err != nil {
		_ = tx.Rollback() // the change's own error says more
		return err
	}
	return tx.Commit()
}

// Reset forgets one lesson, or everything if lesson is empty. It gives the number of attempts removed.
func (s *Store) Reset(lesson string) (removed int64, err error) {
	err = s.write(func(tx *sql.Tx) error {
		result, err := tx.Exec("DELETE FROM attempts WHERE ?1 IN ('', lesson)", lesson)
		if err == nil {
			removed, err = result.RowsAffected()
		}
		return err
	})
	if err == nil {
		_ = os.Remove(s.checkpointPath()) // there may be none
	}
	return removed, s.fault(err)
}
